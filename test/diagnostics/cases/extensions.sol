// ==== a modifier of an unrelated contract | unlike solc
pragma experimental solstice;
contract A { modifier m() { _; } }
contract C { function f() public A.m {} }
// ----
// TypeError 9428: A.m

// ==== a library's modifier on a free function | unlike solc
pragma experimental solstice;
library L { modifier m() { _; } }
function f() L.m {}
// ----
// SyntaxError 5811: function f() L.m {}

// ==== a library's modifier with the wrong arguments | unlike solc
pragma experimental solstice;
library L { modifier m(uint x) { _; } }
contract C { function f() public L.m {} function g() public L.m(true) {} }
// ----
// TypeError 2973: L.m
// TypeError 4649: true

// ==== a library's modifier sees nothing of its user | unlike solc
pragma experimental solstice;
library L { modifier m() { require(owner == msg.sender); _; } }
contract C { address owner; function f() public L.m {} }
// ----
// DeclarationError 7576: owner

// ==== mutability sees through a library's modifier | unlike solc
pragma experimental solstice;
contract C {
    L.S s;
    function reads() public pure L.reading {}
    function writes() public view L.writing(s) {}
    function paid() public L.paying {}
}
library L {
    struct S { uint x; }
    modifier reading() { require(block.number > 0); _; }
    modifier writing(S storage s) { s.x = 1; _; }
    modifier paying() { require(msg.value > 0); _; }
}
// ----
// TypeError 2527: L.reading
// TypeError 8961: L.writing(s)
// TypeError 4006: L.paying

// ==== a contract modifier with parameters | unlike solc
pragma experimental solstice;
contract C { contract modifier m(uint x) { _; } }
// ----
// SyntaxError: (uint x)

// ==== a contract modifier that is pure or payable | unlike solc
pragma experimental solstice;
contract C { contract modifier a pure { _; } contract modifier b payable { _; } }
// ----
// ParserError: pure
// ParserError: payable

// ==== a virtual contract modifier | unlike solc
pragma experimental solstice;
contract C { contract modifier m virtual { _; } }
// ----
// SyntaxError: contract modifier m virtual { _; }

// ==== a contract modifier with no body | unlike solc
pragma experimental solstice;
abstract contract C { contract modifier m; }
// ----
// SyntaxError: contract modifier m;

// ==== a contract modifier in an interface | unlike solc
pragma experimental solstice;
interface I { contract modifier m { _; } }
// ----
// TypeError: contract modifier m { _; }

// ==== a contract modifier outside a contract | unlike solc
pragma experimental solstice;
contract modifier m { _; }
// ----
// ParserError: contract

// ==== a second placeholder | unlike solc
pragma experimental solstice;
contract C { contract modifier m { if (msg.value > 0) _; else _; } }
// ----
// SyntaxError: _

// ==== a placeholder in a loop | unlike solc
pragma experimental solstice;
contract C {
    contract modifier a { for (;;) _; }
    contract modifier b { while (true) { _; } }
    contract modifier c { do _; while (false); }
}
// ----
// SyntaxError: _
// SyntaxError: _
// SyntaxError: _

// ==== a view contract modifier that writes | unlike solc
pragma experimental solstice;
contract C { uint x; contract modifier m view { require(msg.value == 0); _; x = 1; } }
// ----
// TypeError 8961: x

// ==== a contract modifier that returns a value | unlike solc
pragma experimental solstice;
contract C { contract modifier m { return 1; } }
// ----
// TypeError 7552: return 1

// ==== a contract modifier on a function | unlike solc
pragma experimental solstice;
contract C { contract modifier m { _; } function f() public m {} }
// ----
// TypeError 4659: m

// ==== a library's contract modifier on a function | unlike solc
pragma experimental solstice;
library L { contract modifier m { _; } }
contract C { function f() public L.m {} }
// ----
// TypeError 4659: L.m

// ==== overriding a contract modifier | unlike solc
pragma experimental solstice;
contract A { contract modifier m { _; } }
contract B is A { contract modifier m { _; } }
contract C is A { modifier m() override { _; } }
// ----
// TypeError: contract modifier m { _; }
// TypeError: modifier m() override { _; }

// ==== a contract modifier over an ordinary one | unlike solc
pragma experimental solstice;
contract A { modifier m() virtual { _; } }
contract B is A { contract modifier m { _; } }
// ----
// TypeError: contract modifier m { _; }

// ==== contract modifiers of one name in two bases | unlike solc
pragma experimental solstice;
contract A { contract modifier m { _; } }
contract B { contract modifier m { _; } }
contract C is A, B {}
// ----
// TypeError 6480: contract C is A, B {}

// ==== a contract modifier with the name of another member | unlike solc
pragma experimental solstice;
contract C { uint m; contract modifier m { _; } }
// ----
// DeclarationError 2333: contract modifier m { _; }

// ==== an unassigned pointer in a contract modifier | unlike solc
pragma experimental solstice;
contract C {
    uint[] list;
    contract modifier bad { uint[] storage p; if (msg.value > 0) p = list; _; p.push(); }
    contract modifier good { uint[] storage q; if (msg.value > 0) q = list; else fail(); _; q.push(); }
    function fail() private pure { revert(); }
}
// ----
// TypeError 3464: p

// ==== a contract modifier that may write, around functions that are called statically | unlike solc
pragma experimental solstice;
contract Reader { function f() public pure {} }
contract Writer { contract modifier counted { _; } function g() public {} }
contract Meeting is Reader, Writer {}
contract Later is Meeting {}
contract Getter { uint public x; contract modifier own { _; } contract modifier harmless view { _; } }
// ----
// Warning: Meeting
// Warning: own

// ==== an operator on a type that cannot have one | unlike solc
pragma experimental solstice;
enum E { A }
using {f as +} for E;
using {g as +} for uint;
function f(E a, E) pure returns (E) { return a; }
function g(uint a, uint) pure returns (uint) { return a; }
// ----
// TypeError 5332: f
// TypeError 5332: g

// ==== an operator that cannot be bound | unlike solc
pragma experimental solstice;
struct S { uint x; }
using {f as &&} for S;
// ----
// ParserError 4403: &&

// ==== an operator from a public library function | unlike solc
pragma experimental solstice;
type T is uint;
using {L.f as +} for T;
library L { function f(T a, T) public pure returns (T) { return a; } }
// ----
// TypeError 7775: L.f

// ==== an operator from a contract's function | unlike solc
pragma experimental solstice;
type T is uint;
contract C { using {f as +} for T; function f(T a, T) internal pure returns (T) { return a; } }
// ----
// TypeError 4167: f

// ==== an operator with the wrong parameters | unlike solc
pragma experimental solstice;
struct S { uint x; }
using {mixed as +, one as *, two as !, amount as <<} for S;
function mixed(S memory a, S storage) pure returns (S memory) { return a; }
function one(S memory b) pure returns (S memory) { return b; }
function two(S memory c, S memory) pure returns (S memory) { return c; }
function amount(S memory d, uint) pure returns (S memory) { return d; }
// ----
// TypeError 1884: (S memory a, S storage)
// TypeError 1884: (S memory b)
// TypeError 1884: (S memory c, S memory)
// TypeError 1884: (S memory d, uint)

// ==== an operator with the wrong result | unlike solc
pragma experimental solstice;
struct S { uint x; }
using {moved as +, same as ==, truth as !} for S;
function moved(S storage a, S storage) pure returns (S memory) { return a; }
function same(S memory a, S memory) pure returns (S memory b) { return a; }
function truth(S memory) pure returns (bool) { return true; }
// ----
// TypeError 7743: (S memory)
// TypeError 7743: (S memory b)
// TypeError 7743: (bool)

// ==== two bindings of one operator | unlike solc
pragma experimental solstice;
type T is uint;
using {f as +} for T;
contract C { using {g as +} for T; }
function f(T a, T) pure returns (T) { return a; }
function g(T a, T) pure returns (T) { return a; }
// ----
// TypeError 4705: g

// ==== an operator outside the contract that binds it | unlike solc
pragma experimental solstice;
type T is uint;
contract A { using {f as +} for T; }
contract B is A { function g(T a) public pure { a + a; } }
function f(T a, T) pure returns (T) { return a; }
// ----
// TypeError 2271: a + a

// ==== an operand in the wrong data location | unlike solc
pragma experimental solstice;
struct S { uint x; }
using {f as +} for S;
function f(S storage a, S storage) pure returns (S storage) { return a; }
function g(S storage a, S memory b) pure { a + b; }
// ----
// TypeError 5653: a + b

// ==== mutability sees through an operator | unlike solc
pragma experimental solstice;
type T is uint;
event E();
using {logs as +, reads as -} for T;
function logs(T a, T) returns (T) { emit E(); return a; }
function reads(T) view returns (T) { return T.wrap(block.number); }
function f(T a) view returns (T) { return a + a; }
function g(T a) pure returns (T) { return -a; }
// ----
// TypeError 8961: a + a
// TypeError 2527: -a

// ==== there is no compound assignment | unlike solc
pragma experimental solstice;
type T is uint;
using {f as +} for T;
function f(T a, T b) pure returns (T) { a += b; return a; }
// ----
// TypeError 7366: a += b
