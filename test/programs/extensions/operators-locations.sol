pragma experimental solstice;

struct Pot { uint256 amount; }
struct Bid { uint256 price; string note; }
type Tick is uint8;
event Seen(uint8 left, uint8 right);

using {pour as <<} for Pot;
using {higher as |, sameNote as ==} for Bid;
using {logged as +, plain as *, Ticks.sinceGenesis as ~, Ticks.isZero} for Tick global;

function pour(Pot storage to, Pot storage from) returns (Pot storage) {
    (to.amount, from.amount) = (to.amount + from.amount, 0);
    return to;
}
function higher(Bid calldata a, Bid calldata b) pure returns (Bid calldata) { return a.price > b.price ? a : b; }
function sameNote(Bid calldata a, Bid calldata b) pure returns (bool) { return keccak256(bytes(a.note)) == keccak256(bytes(b.note)); }
function logged(Tick a, Tick b) returns (Tick) { emit Seen(Tick.unwrap(a), Tick.unwrap(b)); return b; }
function plain(Tick a, Tick b) pure returns (Tick) { return Tick.wrap(Tick.unwrap(a) * Tick.unwrap(b)); }
library Ticks {
    function sinceGenesis(Tick a) internal view returns (Tick) { return block.number > 0 ? a : Tick.wrap(0); }
    function isZero(Tick a) internal pure returns (bool) { return Tick.unwrap(a) == 0; }
}
contract Places {
    Pot[3] public pots;
    uint8 private ticks;
    function merge() external returns (uint256) {
        for (uint256 i; i < 3; i++) pots[i].amount = i + 1;
        return (pots[0] << pots[1] /* then */ << pots[2]).amount;
    }
    function best(Bid calldata a, Bid calldata b) external pure returns (string calldata, bool) { return ((a | b).note, a == b); }
    function tick() private returns (Tick) { return Tick.wrap(++ticks); }
    /// Operands are evaluated like arguments, from left to right under both meanings.
    function order() external returns (bool) { return (tick() + ~tick() * tick()).isZero(); }
}
// ----
// merge() -> 6
// pots(uint256): 1 -> 0
// best((uint256,string),(uint256,string)): 0x40, 0xc0, 1, 0x40, 1, "a", 2, 0x40, 1, "b" -> 0x40, false, 1, "b"
// order() -> false
// ~ emit Seen(uint8,uint8): 1, 6
