// ==== pragmas
pragma abicoder v3;
pragma experimental;
pragma experimental ABIEncoderV2 SMTChecker;
pragma experimental Unknown;
pragma optimise;
pragma 1;
// ----
// SyntaxError 2745: pragma abicoder v3;
// SyntaxError 9679: pragma experimental;
// SyntaxError 6022: pragma experimental ABIEncoderV2 SMTChecker;
// SyntaxError 8491: pragma experimental Unknown;
// SyntaxError 4936: pragma optimise;
// SyntaxError 5226: pragma 1;

// ==== the coder is chosen once
pragma abicoder v1; pragma abicoder v2; pragma experimental ABIEncoderV2;
// ----
// SyntaxError 3845: pragma abicoder v2;
// SyntaxError 8273: pragma experimental ABIEncoderV2;

// ==== a feature is switched on once
pragma experimental ABIEncoderV2; pragma experimental ABIEncoderV2;
// ----
// SyntaxError 1231: pragma experimental ABIEncoderV2;

// ==== deprecated pragmas
pragma abicoder v1;
// ----
// Warning 9511: pragma abicoder v1;

// ==== the model checker | unlike solc
pragma experimental SMTChecker;
// ----
// Warning 5523: pragma experimental SMTChecker;

// ==== break and continue need a loop
function f() pure { break; continue; for (;;) { if (true) break; else continue; } }
// ----
// SyntaxError 6102: break
// SyntaxError 4123: continue

// ==== a declaration needs a block
function f(bool b) pure { if (b) uint x; else uint y; while (b) uint z; }
// ----
// SyntaxError 9079: uint x
// SyntaxError 9079: uint y
// SyntaxError 9079: uint z

// ==== unchecked blocks
contract Till { modifier m() { unchecked { _; unchecked { } } } }
// ----
// SyntaxError 2573: _
// SyntaxError 1941: unchecked { }

// ==== a modifier needs a placeholder
contract Till { modifier closed() { revert(); } }
// ----
// SyntaxError 2883: { revert(); }

// ==== underscores in numbers
function f() pure { 1_; 1__0; 1_.5; 1_e3; 0xa__b; 0xe_1; 1_000.000_1e1_0; }
// ----
// SyntaxError 2090: 1_
// SyntaxError 2990: 1__0
// SyntaxError 1023: 1_.5
// SyntaxError 6415: 1_e3
// SyntaxError 2990: 0xa__b

// ==== a unicode string must be UTF-8
string constant BAD = unicode"\xc3";
// ----
// SyntaxError 8452: unicode"\xc3"
// TypeError 7407: unicode"\xc3"

// ==== headers of functions
function loose() public {}
function bodiless();
contract Till { function Till() public {} function open() {} }
// ----
// SyntaxError 4126: function loose() public {}
// TypeError 4668: function bodiless();
// SyntaxError 5796: function Till() public {}
// SyntaxError 4937: function open() {}

// ==== modifiers need a body to modify
abstract contract Till { modifier m() { _; } function open() public virtual m; }
// ----
// SyntaxError 2668: function open() public virtual m;

// ==== using directives
library L { function id(uint a) internal pure returns (uint) { return a; } }
using L for *;
contract Till { using {L.id} for *; }
interface Shop { using L for uint; }
// ----
// SyntaxError 8118: using L for *;
// SyntaxError 3349: using {L.id} for *;
// SyntaxError 9088: using L for uint;

// ==== empty structs and named results of function types
struct Nothing {}
contract Till { function () returns (uint total) count; }
// ----
// SyntaxError 5306: struct Nothing {}
// SyntaxError 7304: uint total

// ==== marks on assembly
function f() pure {
    assembly ("fast") {}
    /// @solidity memory-safe-assembly
    assembly ("memory-safe") {}
    /// Adds up.
    assembly {}
    /// @solidity quick quick
    assembly {}
}
// ----
// Warning 4430: assembly ("fast") {}
// Warning 2424: assembly ("memory-safe") {}
// Warning 8544: assembly ("memory-safe") {}
// Warning 6269: assembly {}
// Warning 4377: assembly {}
// Warning 8787: assembly {}

// ==== the same flag twice
function f() pure { assembly ("memory-safe", "memory-safe") {} }
// ----
// SyntaxError 7026: assembly ("memory-safe", "memory-safe") {}

// ==== contract modifiers need the switch
contract Till { contract modifier open { _; } }
// ----
// ParserError 9182: contract
