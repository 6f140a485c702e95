// ==== a library's modifier
library L { modifier m() { _; } }
contract C { function f() public L.m {} }
// ----
// TypeError 9428: L.m

// ==== a contract modifier
contract C { contract modifier m view { _; } }
// ----
// ParserError 9182: contract

// ==== a new operator
type T is uint;
using {f as <<} for T global;
function f(T a, T) pure returns (T) { return a; }
// ----
// ParserError 4403: <<

// ==== an operator that is not global
type T is uint;
using {f as +} for T;
function f(T a, T) pure returns (T) { return a; }
// ----
// TypeError 3320: f

// ==== an operator in a contract
type T is uint;
contract C { using {f as +} for T; }
function f(T a, T) pure returns (T) { return a; }
// ----
// TypeError 3320: f

// ==== an operator that is not pure
type T is uint;
using {f as +} for T global;
function f(T a, T) returns (T) { return a; }
// ----
// TypeError 7775: f

// ==== an operator from a library
type T is uint;
using {L.f as +} for T global;
library L { function f(T a, T) internal pure returns (T) { return a; } }
// ----
// TypeError 7775: L.f

// ==== an operator on a struct
struct S { uint x; }
using {f as +} for S global;
function f(S memory a, S memory) pure returns (S memory) { return a; }
function g(S memory a) pure { a + a; }
// ----
// TypeError 5332: f
