// ==== 0.4 has named constructors, throw, constant functions and an unnamed fallback | language 0.4.26
contract Till {
    uint cash;
    function Till() { cash = 1 finney; }
    function count() constant returns (uint) { if (cash == 0) throw; return cash; }
    function () external payable {}
    function () internal returns (uint) pointer;
}
// ----

// ==== 0.4 has words that became keywords | language 0.4.26
contract Till { uint emit; uint calldata; uint override; uint receive; event Paid(); function f() public { emit Paid(); emit = 1; } }
// ----

// ==== 0.4 jumps are refused | language 0.4.26
contract Till { function f() public pure { assembly { again: jump(again) } } }
// ----
// ParserError 6913: again

// ==== 0.5 wants visibility and emit | language 0.5.17
contract Till { event Paid(); constructor() {} function f() { throw; } }
// ----
// SyntaxError 4937: constructor() {}
// SyntaxError 4937: function f() { throw; }
// SyntaxError 4538: throw

// ==== 0.5 overrides without saying so | language 0.5.17
contract Safe { function f() public {} function g() public view {} }
contract Till is Safe { function f() public {} function g() public pure {} }
// ----
// TypeError 6959: function g() public pure {}

// ==== 0.5 has opcodes without parentheses | language 0.5.17
contract Till { function f() public view returns (uint a) { assembly { a := add(gas, caller) } } }
// ----

// ==== 0.6 lacks later syntax | language 0.6.12
function free() {}
contract Till { error Refused(); mapping(uint key => uint) cash; }
// ----
// ParserError 2314: function
// ParserError 2314: error
// ParserError 2314: key

// ==== 0.7 assigns each immutable once | language 0.7.6
contract Till {
    uint immutable a; uint immutable b; uint immutable c; uint immutable d;
    constructor(bool open) { a = 1; a = 2; if (open) b = 1; c = read(); }
    function read() internal view returns (uint) { return a; }
}
// ----
// TypeError 2658: contract Till { uint immutable a; uint immuta…eturn a; } }
// TypeError 1574: a
// TypeError 4599: b
// TypeError 7733: a

// ==== a getter may have the name of a public function, but is no body for it | language 0.4.26
contract Token { function supply() public returns (uint); }
contract Coin is Token { uint public supply; }
contract Mint { function f() public { new Coin(); } }
// ----
// TypeError 4614: new Coin

// ==== public overrides external only in an interface | language 0.4.26
interface I { function f() external; }
contract A { function g() external {} }
contract B is I, A { function f() public {} function g() public {} }
// ----
// TypeError 9098: function g() public {}

// ==== variables of a library type | language 0.4.26
library Maths {}
contract Till { Maths helper; }
// ----

// ==== `var` takes no location | language 0.4.26
contract Till { function f() public { var memory a = "a"; } }
// ----
// ParserError 7439: memory

// ==== a local mapping cannot be repointed | language 0.4.26
contract Till { mapping(uint => uint) m; function f() public { var p = m; p = m; } }
// ----
// TypeError 9214: p

// ==== the preview pragma enforces visibility, types and `view` | language 0.4.26
pragma experimental "v0.5.0";
contract Till { function f() {} function() public {} function g() public { var a = 1; } }
// ----
// SyntaxError 4937: function f() {}
// TypeError 1159: function() public {}
// SyntaxError 1719: var a

// ==== the preview pragma enforces `view` but not `payable` | language 0.4.26
pragma experimental "v0.5.0";
contract Till { uint n; function f() public view { n = 1; } function g() public { n = msg.value; } }
// ----
// TypeError 8961: n

// ==== names of later instructions are free, and those of the stack are not | language 0.4.26
contract Till { function f() public { assembly { let chainid := 1 let swap1 := 2 } } }
// ----
// DeclarationError 5017: swap1

// ==== an assembly function may hide a local variable | language 0.5.17
contract Till { function f(uint a, uint b) public { assembly { function g(a) { pop(a) pop(b) } } } }
// ----
// DeclarationError 8198: b

// ==== no booleans or hex strings in assembly | language 0.5.17
contract Till { function f() public { assembly { pop(true) pop(hex"00") } } }
// ----
// ParserError 2314: true
// ParserError 2314: hex"00"

// ==== modifiers in interfaces, and `indexed` twice | language 0.7.6
interface Till { modifier m() { _; } event Paid(uint indexed indexed amount); }
// ----

// ==== tags on variables and constructors | language 0.6.12
contract Till {
    /** @title Allowed @notice Allowed */ uint a;
    /** @return Not public */ uint b;
    /** @param x None */ uint public c;
    /// @return One
    /// @return Two
    uint public d;
    /** @return Nothing */ constructor() public {}
}
// ----
// DocstringParsingError 6546: /** @return Not public */
// DocstringParsingError 6546: /** @param x None */
// DocstringParsingError 5256: /// @return One /// @return Two
// DocstringParsingError 6546: /** @return Nothing */

// ==== notices on private variables, custom tags and results of events | language 0.7.6
contract Till {
    /** Not public */ uint a;
    /** @custom:audit Too early */ function f() public {}
    /** @return Allowed */ event Paid();
}
// ----
// DocstringParsingError 6546: /** Not public */
// DocstringParsingError 6546: /** @custom:audit Too early */

// ==== only the first licence line of a gap counts, as far as it is well formed | language 0.7.6
// SPDX-License-Identifier: MIT!
// SPDX-License-Identifier: ISC
contract Till {}
// ----

// ==== licence lines in two gaps | language 0.7.6
// SPDX-License-Identifier: MIT
contract Till {}
// SPDX-License-Identifier: ISC
contract Safe {}
// ----
// ParserError 3716:

// ==== a length may name a constant declared below | language 0.7.6
contract Till { uint[SLOTS] coins; uint constant SLOTS = 3; function f() public view { coins[3]; } }
// ----
// TypeError 3383: coins[3]

// ==== no doc comments on members and parameters | language 0.7.6
contract Till { struct Coin { /** Worth */ uint a; } function f(/** Amount */ uint b) public {} }
// ----
// ParserError 2837: a
// ParserError 2837: b

// ==== no data for the fallback function, and no names of interfaces | language 0.6.12
interface I {}
contract Till { fallback(bytes calldata) external returns (bytes memory) { type(I).name; } }
// ----
// TypeError 5570: fallback(bytes calldata) external returns (by…e(I).name; }
// TypeError 9582: type(I).name

// ==== an internal constructor may read the value | language 0.6.12
contract Base { uint paid; constructor() internal { paid = msg.value; } }
contract Till { uint paid; constructor() public { paid = msg.value; } }
// ----
// TypeError 5887: msg.value

// ==== a library may be part of a type, but not a key or all of it | language 0.6.12
library Maths {}
contract Till { Maths[2] a; mapping(uint => Maths) b; mapping(Maths => uint) c; Maths d; }
// ----
// TypeError 1130: Maths
// TypeError 1130: Maths

// ==== the first part of a dotted assembly name cannot hide a variable | language 0.6.12
contract Till { function f(uint a) public { assembly { let a.x := 1 let b.x := 2 } } }
// ----
// DeclarationError 3859: a.x

// ==== no underscores in hex strings | language 0.5.17
contract Till { bytes b = hex"00_11"; }
// ----
// ParserError 8936: hex"00

// ==== the miner is a plain address | language 0.4.26
library L { function z(address) internal {} }
contract Till { using L for address; function f() public { block.coinbase.z(); } }
// ----

// ==== the names of later instructions are free | language 0.5.11
contract Till { function f() public pure { assembly { let chainid := 1 let selfbalance := 2 } } }
// ----
