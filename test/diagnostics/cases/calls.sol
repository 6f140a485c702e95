// ==== arguments by number, name and type
contract C {
    function g(uint a, bool b) internal {}
    function f() public { g(1); g({b: true, a: 1}); g({a: 1, c: true}); g({a: 1, a: 2}); g(true, true); }
}
// ----
// TypeError 6160: g(1)
// TypeError 4974: g({a: 1, c: true})
// TypeError 6995: 1
// TypeError 9553: true

// ==== an overload must fit alone
contract C {
    function g(uint8) internal {}
    function g(uint16) internal {}
    function f() public { g(300); g(1); }
}
// ----
// TypeError 4487: g

// ==== no overload fits
contract C {
    function g(uint8) internal {}
    function g(bool) internal {}
    function f() public { g("a"); }
}
// ----
// TypeError 9322: g

// ==== low-level calls and hashes take one bytes value
contract C {
    function f() public {
        address(0).call();
        address(0).call(1);
        address(0).call("", 1);
        keccak256(1);
        keccak256("a", "b");
    }
}
// ----
// TypeError 6138: address(0).call()
// TypeError 8051: 1
// TypeError 8922: address(0).call("", 1)
// TypeError 7556: 1
// TypeError 4323: keccak256("a", "b")

// ==== ignored results of low-level calls
contract C {
    function f() public {
        address(0).call("");
        payable(0).send(1);
    }
}
// ----
// Warning 9302: address(0).call("")
// Warning 5878: payable(0).send(1)
// Warning 9207: payable(0).send

// ==== call options
contract C {
    function g() external {}
    function f() public { this.g{value: 1}(); this.g{gas: 1, gas: 2}(); this.g{salt: 0}(); this.g{fee: 1}(); this.g{gas: 1}{gas: 1}(); this.g.gas(1)(); f{gas: 1}(); }
}
// ----
// TypeError 7006: this.g{value: 1}
// TypeError 9886: this.g{gas: 1, gas: 2}
// TypeError 2721: this.g{salt: 0}
// TypeError 9318: this.g{fee: 1}
// TypeError 1645: this.g{gas: 1}{gas: 1}
// TypeError 1621: this.g.gas
// TypeError 2193: f{gas: 1}

// ==== new
abstract contract Plan {}
contract Safe {}
contract Till { function f() public { new Plan(); new Safe{gas: 1}(); new uint[2](1); new uint(); } }
// ----
// TypeError 4614: new Plan
// TypeError 9903: new Safe{gas: 1}
// TypeError 3904: uint[2]
// TypeError 8807: new uint

// ==== bytecode cannot contain itself
contract Hen { function lay() public { new Egg(); } }
contract Egg { function hatch() public { Nest.build(); } }
library Nest { function build() internal { new Hen(); } }
// ----
// TypeError 7813: new Egg
// TypeError 7813: new Hen

// ==== unreachable code makes no cycle
contract Hen { function lay() internal { new Egg(); } }
contract Egg { function hatch() public { new Hen(); } }
// ----

// ==== encoding
contract C {
    struct P { uint x; }
    function f(P memory p) public { abi.encode(p, 1, "a"); abi.encode(0.5); abi.encode(f); abi.encodePacked(1); abi.encodePacked(p); }
}
// ----
// TypeError 6090: 0.5
// TypeError 2056: f
// TypeError 7279: 1
// TypeError 9578: p

// ==== encodeCall checks the arguments
contract C {
    function g(uint8, bytes calldata) external {}
    function f() public { abi.encodeCall(this.g, (1, "")); abi.encodeCall(C.g, (256, "")); abi.encodeCall(this.g, 1); abi.encodeCall(f, ()); }
}
// ----
// TypeError 5407: 256
// TypeError 7515: abi.encodeCall(this.g, 1)
// TypeError 3509: f

// ==== decode takes types
contract C {
    function f() public {
        (uint a, uint[2][] memory b) = abi.decode("", (uint, uint[2][]));
        abi.decode("", uint);
        abi.decode("", (1));
        abi.decode(1, (uint));
    }
}
// ----
// TypeError 6444: uint
// TypeError 1039: 1
// TypeError 1956: 1

// ==== concat
contract C {
    function f() public {
        bytes.concat("a", bytes2(0));
        bytes.concat(0);
        string.concat(bytes("a"));
    }
}
// ----
// TypeError 8015: 0
// TypeError 9977: bytes("a")

// ==== ABI coder v1 passes less
pragma abicoder v1;
struct P { uint x; }
contract Till { event Paid(P p); function f(P memory p, bytes[] memory b) public {} }
// ----
// TypeError 3061: P p
// TypeError 4957: P memory p
// TypeError 4957: bytes[] memory b

// ==== a function of another contract has only a selector
interface Safe { function open() external; }
contract Till { function f() public { Safe.open.selector; Safe.open(); } }
// ----
// TypeError 3419: Safe.open()

// ==== missing members say what is wrong
contract C {
    uint[] s;
    function f(uint[] memory a) public { s.push(1); a.push(1); }
}
// ----
// TypeError 4994: a.push

// ==== a contract is not an address
contract C {
    function f() public {
        this.balance;
    }
}
// ----
// TypeError 3125: this.balance

// ==== emit and revert take events and errors
contract C {
    event Paid();
    error Broke();
    function f() public { emit Broke(); revert Paid(); }
}
// ----
// TypeError 9292: Broke
// TypeError 1885: Paid

// ==== returns
contract C {
    modifier m() { return 1; _; }
    function a() public returns (uint) { return; }
    function b() public { return 1; }
    function c() public returns (uint, bool) { return (1, 2); }
}
// ----
// TypeError 7552: return 1
// TypeError 6777: return;
// TypeError 8863: return 1
// TypeError 5992: (1, 2)

// ==== try and its clauses
contract C {
    function g() external returns (uint) {}
    function f() public { try f() {} catch {} try this.g() returns (uint8 n) {} catch Error(uint) {} catch Fault() {} catch {} catch {} }
}
// ----
// TypeError 2536: f()
// TypeError 6509: uint8 n
// TypeError 2943: catch Error(uint) {}
// TypeError 3542: catch Fault() {}
// TypeError 5320: catch {}

// ==== modifiers and base constructors take their arguments
contract Safe { constructor(uint) {} modifier above(uint) { _; } }
contract Till is Safe(true) { function f() public above above(true) Safe(1) {} }
// ----
// TypeError 9827: true
// TypeError 2973: above
// TypeError 4649: true
// TypeError 4659: Safe(1)

// ==== what the kind of contract allows
interface Plan { constructor() {} function a() public; modifier m() { _; } }
library Tools { function b() public payable virtual; }
function loose() payable {}
// ----
// TypeError 4726: constructor() {}
// TypeError 6482: constructor() {}
// TypeError 1560: function a() public;
// TypeError 6408: modifier m() { _; }
// TypeError 7708: function b() public payable virtual;
// TypeError 7801: function b() public payable virtual;
// TypeError 9231: function b() public payable virtual;
// TypeError 9559: function loose() payable {}

// ==== using for attaches by the first parameter
function twice(uint n) pure returns (uint) { return 2 * n; }
function none() pure {}
using {twice} for uint8;
using {twice} for int;
using {twice} for uint global;
using {none} for uint;
// ----
// TypeError 3100: twice
// TypeError 8841: using {twice} for uint global;
// TypeError 4731: none

// ==== operators are bound globally to pure functions
type Cents is uint;
function add(Cents, Cents) pure returns (Cents) {}
function less(Cents, Cents) view returns (uint) {}
using {add as +} for Cents global;
using {less as <} for Cents;
function f(Cents a) pure { a + a; a + 1; a - a; }
// ----
// TypeError 7743: (uint)
// TypeError 3320: less
// TypeError 7775: less
// TypeError 5653: a + 1
// TypeError 2271: a - a

// ==== assembly sees variables by their parts
contract C {
    uint n;
    uint immutable i = 1;
    uint constant K = block.number;
    function f(bytes calldata b, function () external g) public { assembly { pop(n) n.slot := 1 pop(i) pop(K) pop(b) pop(b.slot) pop(g) pop(g.selector) pop(C) } }
}
// ----
// TypeError 8349: block.number
// TypeError 1408: n
// TypeError 4713: n.slot
// TypeError 3773: i
// TypeError 7615: K
// TypeError 1397: b
// TypeError 1536: b.slot
// TypeError 9857: g
// TypeError 4977: C
