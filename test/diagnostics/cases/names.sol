// ==== a local is visible only after its statement
contract C {
    function f() public {
        uint early = late;
        uint late = late;
    }
}
// ----
// DeclarationError 7576: late
// DeclarationError 7576: late

// ==== locals end with their block or loop
contract C {
    function f() public {
        { uint inner; } for (uint i; i < 1; ) {} inner; i;
    }
}
// ----
// DeclarationError 7576: inner
// DeclarationError 7576: i

// ==== one scope declares a name once
contract C {
    struct P { uint x; uint x; }
    enum K { A, A }
    event Paid(uint n, uint n);
    function g(uint a) public returns (uint a) {}
    uint g;
}
// ----
// DeclarationError 2333: uint x
// DeclarationError 2333: A
// DeclarationError 2333: uint n
// DeclarationError 2333: uint a
// DeclarationError 2333: uint g

// ==== hiding is warned of, by what is hidden
contract C {
    uint total;
    function pay() external {}
    function f(uint total, uint pay, uint msg) public pure returns (uint) { return total + pay + msg; }
}
// ----
// Warning 2519: uint total
// Warning 8760: uint pay
// Warning 2319: uint msg

// ==== reserved names are allowed only in the ABI
contract C {
    event _();
    uint super;
    function g(uint this) internal {}
}
// ----
// DeclarationError 3726: uint super
// DeclarationError 3726: uint this

// ==== names that will be keywords
contract C {
    uint layout;
    struct P { uint at; }
    enum K { error }
}
// ----
// Warning 6335: uint layout
// Warning 6335: uint at
// Warning 6335: error

// ==== names of JavaScript's own objects are ordinary
contract C {
    uint __proto__;
    function toString(uint hasOwnProperty) public { __proto__ = hasOwnProperty; }
}
// ----

// ==== private and external members are out of reach
contract Safe { uint private key; function open() external {} }
contract Till is Safe { function f() public { key; open(); } }
// ----
// DeclarationError 7576: key
// DeclarationError 7576: open

// ==== this and super need a contract | unlike solc
function loose() view { this; }
library Tools { function f() public { super; } }
// ----
// DeclarationError 7576: this
// DeclarationError 7576: super

// ==== a parameter hides a type, a struct member does not
contract C {
    struct Coin { uint n; }
    struct Purse { Coin Coin; }
    function g(Coin memory Coin) internal {}
}
// ----
// TypeError 5172: Coin

// ==== the parameters of a function type name nothing
contract C {
    enum Side { Left }
    struct Hook { function (Side Side) external run; }
}
// ----
// Warning 2519: Side Side
// Warning 6162: Side Side

// ==== a path must lead to one declaration | unlike solc
library Tools { function id() internal {} function id(uint) internal {} }
contract Till { Tools.Coin coin; Tools.id other; using {Tools.id} for uint; }
// ----
// DeclarationError 7920: Tools.Coin
// DeclarationError 7920: Tools.id
// DeclarationError 9589: Tools.id

// ==== a base comes first
contract Till is Safe {}
contract Safe {}
// ----
// TypeError 2449: Safe

// ==== a base is a contract
struct Safe { uint n; }
contract Till is Safe {}
// ----
// TypeError 8758: Safe

// ==== bases need a common order
contract Box {}
contract Safe is Box {}
contract Till is Safe, Box {}
// ----
// TypeError 5005: contract Till is Safe, Box {}

// ==== members clash through inheritance
contract Box { uint size; event Shut(); }
contract Safe { error Shut(); }
contract Till is Box, Safe { struct size { uint n; } }
// ----
// DeclarationError 9097: error Shut();
// DeclarationError 9097: struct size { uint n; }

// ==== assembly and Solidity share names
contract C {
    function g() internal {}
    function g(uint) internal {}
    function f(uint n) public { assembly { let n := g let a.b := 1 function h() -> r { r := n_slot } function k() { pop(n) } } }
}
// ----
// DeclarationError 3859: n
// DeclarationError 4718: g
// DeclarationError 3927: a.b
// DeclarationError 9467: n_slot
// DeclarationError 6578: n

// ==== a path can reach a parameter, which is no type
contract Till {
    function pay(uint amount) public {}
    pay.amount a;
}
// ----
// TypeError 5172: pay.amount

// ==== a name declared twice keeps its first meaning
contract Till {
    struct Coin { uint worth; }
    function Coin() public {}
    Coin kept;
    function f() public { kept = Coin(true); }
}
// ----
// DeclarationError 2333: function Coin() public {}
// TypeError 9553: true

// ==== a wrong tag is reported beside an undeclared name
/** @colour red */ contract Till { function f() public { missing; } }
// ----
// DocstringParsingError 6546: /** @colour red */
// DeclarationError 7576: missing

// ==== a cycle among the constants of an interface
interface Till { uint constant A = A; }
// ----
// TypeError 6161: uint constant A = A
// TypeError 8274: uint constant A = A
