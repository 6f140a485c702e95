// ==== unused variables
contract Till {
    function f(uint a, uint b, uint) public returns (uint c, uint d) {
        uint e; uint g;
        assembly { c := add(b, g) }
        try this.stub(1) returns (uint h) {} catch (bytes memory i) {}
    }
    function stub(uint a) public returns (uint b) {}
    function given() public pure returns (uint a) { return 1; }
}
// ----
// Warning 5667: uint a
// Warning 5667: uint d
// Warning 2072: uint e
// Warning 5667: uint h
// Warning 5667: bytes memory i

// ==== statements that do nothing
function f() pure { 1 + 2; "text"; uint(3); }
// ----
// Warning 6133: 1 + 2
// Warning 6133: "text"
// Warning 6133: uint(3)

// ==== zero as a divisor
uint constant ZERO = 0;
function f(uint a) pure returns (uint) { return a / ZERO + ZERO % ZERO + mulmod(a, a, ZERO); }
// ----
// TypeError 1211: ZERO % ZERO
// TypeError 4195: mulmod(a, a, ZERO)

// ==== events and errors need their statements
event Paid(); error Refused();
function f(bool b) { Paid(); Refused(); require(b, Refused()); emit Paid(); revert Refused(); }
// ----
// TypeError 3132: Paid()
// TypeError 7757: Refused()

// ==== a modifier is no value
contract Till { modifier m() { _; } function f() public pure { m; } }
// ----
// TypeError 3112: m

// ==== removed members
function f(address a) { msg.gas; block.blockhash; a.callcode; }
// ----
// TypeError 1400: msg.gas
// TypeError 8113: block.blockhash
// TypeError 2256: a.callcode

// ==== this in a constructor
contract Till { constructor() { (this).open(); address(this); } function open() public {} }
// ----
// Warning 5805: this

// ==== a library calls itself from outside
library Coins { function a() public {} function b() public { Coins.a(); } }
// ----
// TypeError 6700: Coins.a()

// ==== runtime code that assembly may replace
contract Safe { constructor() { assembly {} } } contract Till is Safe {}
function f() pure returns (bytes memory) { return type(Till).runtimeCode; }
// ----
// Warning 6417: type(Till).runtimeCode

// ==== tuple assignments in storage
contract Till {
    struct Slip { uint total; } Slip a; Slip b; bytes data;
    function f() public { (a, b) = (b, a); (a, b) = (Slip(1), Slip(2)); (data.push(), data[0]) = (0x01, 0x02); }
}
// ----
// Warning 7238: (a, b) = (b, a)
// Warning 7239: (data.push(), data[0]) = (0x01, 0x02)
