// ==== pure reads nothing
contract Till {
    uint cash; uint[] slips; uint immutable opened = block.number; uint immutable fee = 1; uint constant ONE = 1;
    function f() public pure returns (uint) { return cash + opened + fee + ONE + block.number + address(0).balance; }
    function g(uint[] storage list) internal pure returns (uint) { return list.length + list[0]; }
    function h() public pure returns (bytes4, bytes4, uint) { return (this.f.selector, msg.sig, msg.value); }
}
// ----
// TypeError 2527: cash
// TypeError 2527: opened
// TypeError 2527: block.number
// TypeError 2527: address(0).balance
// TypeError 2527: list.length
// TypeError 2527: list[0]
// TypeError 2527: msg.value

// ==== view writes nothing
contract Safe {}
contract Till {
    struct Slip { uint total; } Slip slip; uint[] list; event Paid();
    function f() public view { slip.total = 1; delete list; list.push(); emit Paid(); new Safe(); g(); }
    function g() public payable {}
}
// ----
// TypeError 8961: slip.total
// TypeError 8961: list
// TypeError 8961: list.push()
// TypeError 8961: Paid()
// TypeError 8961: new Safe()
// TypeError 8961: g()

// ==== assembly
contract Till {
    function f() public pure { assembly { pop(sload(0)) pop(gas()) pop(calldatasize()) pop(chainid()) } }
    function g() public view { assembly { log0(0, 0) function h() { sstore(0, 0) } pop(staticcall(0, 0, 0, 0, 0, 0)) } }
}
// ----
// TypeError 2527: sload(0)
// TypeError 2527: gas()
// TypeError 2527: chainid()
// TypeError 8961: log0(0, 0)
// TypeError 8961: sstore(0, 0)

// ==== modifiers count, wherever they are declared
contract Till {
    function f() public view counted {} function g() public paid {} function h() internal paid {}
    uint calls; modifier counted() { calls++; _; } modifier paid() { require(msg.value > 0); _; }
}
// ----
// TypeError 8961: counted
// TypeError 4006: paid

// ==== msg.value needs payable
contract Till { uint cash; constructor() { cash = msg.value; } function f() external view returns (uint) { return msg.value; } }
library Coins { function f() public view returns (uint) { return msg.value; } }
// ----
// TypeError 5887: msg.value
// TypeError 5887: msg.value

// ==== functions that could promise more
contract Till {
    uint cash;
    function a() public returns (uint) { return cash; }
    function b() public view returns (uint) { return 1; }
    function c() public virtual returns (uint) { return 1; }
    function d() public payable returns (uint) { return 1; }
    function e() public {}
}
// ----
// Warning 2018: function a() public returns (uint) { return cash; }
// Warning 2018: function b() public view returns (uint) { return 1; }

// ==== immutables change only in constructors
contract Till {
    uint immutable fee;
    constructor() m { if (fee == 0) fee = 1; fee++; }
    modifier m() { fee = 2; _; }
    function f() public { delete Till.fee; }
}
// ----
// TypeError 1581: fee
// TypeError 1581: Till.fee
