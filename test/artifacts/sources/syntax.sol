// Every kind of node, for the AST.
import "./imported.sol" as Imported;
import {Price as Cost, Side} from "./imported.sol";

type Length is uint64;
using {plus as +, negate as -, double} for Length global;

function plus(Length a, Length b) pure returns (Length) { return Length.wrap(Length.unwrap(a) + Length.unwrap(b)); }
function negate(Length a) pure returns (Length) { return a; }
function double(Length a) pure returns (Length) { return -a + a; }

/// Compass points.
enum Heading { /** Up. */ North, South }

/// A tree.
struct Branch { uint weight; mapping(uint key => Branch[] children) below; }

uint constant FEE = 1.5 gwei;

library Numbers {
    function twice(uint n) internal pure returns (uint) { return n << 1; }
}

abstract contract Base {
    constructor(uint) {}
    modifier guarded() virtual;
    function level() external virtual returns (uint);
    function hook() internal virtual {}
}

contract Spare { constructor() payable {} }

contract Everything is Base(1) layout at 2 ** 8 {
    using Numbers for *;

    /// @dev A getter that overrides.
    uint public override level;
    uint transient lock;
    address immutable creator = msg.sender;
    function(uint) external returns (address payable) callback;
    function() internal next = hook;
    error Refused(uint code);
    event Seen(uint indexed code) anonymous;
    event Hooked(function(uint) external hook);

    constructor() guarded {}
    modifier guarded() override(Base) { _; return; }
    receive() external payable {}
    fallback() external {}
    function hook() internal override { super.hook(); }
    function overloaded(uint) private {}
    function overloaded(bool) private {}

    function statements(bytes calldata data) public payable returns (uint result) {
        /// A comment on a statement.
        (uint a, , ) = (1, "\xff", hex"00_01");
        for (uint i; i < 2; ++i) { continue; }
        for (uint i; i < 2; ++i) i = 2;
        for (uint i; i < 2; ++i) assembly { i := 2 }
        for (uint8 i; i < a; i++) break;
        for (;;) break;
        do { delete a; } while (false);
        while (a > 0) a -= 1;
        unchecked { a = -int(a) > 0 ? [1, 2][0] : uint(2).twice(); }
        data[1:];
        try this.statements{value: 1}({data: data}) returns (uint) {} catch Error(string memory) {} catch {}
        if (true) emit Seen(1); else revert Refused({code: 1});
        new uint[](1);
        new Spare{salt: "s"}();
        payable(address(0));
        overloaded(true);
        require(bytes(type(Spare).name).length > type(uint8).min, unicode"größer");
        abi.decode(data, (uint[2], Side, Imported.Price));
        Cost.wrap(FEE);
        assembly ("memory-safe") {
            function pair(x) -> y, z { leave }
            function none() {}
            switch data.length case "a" {} case 0x01 {} default {}
            let p, q := pair(1)
            let unset
            for { } true { } { if p { break } continue }
            result := level.slot
            result := add(a, level.offset)
        }
        return 1;
    }
}
