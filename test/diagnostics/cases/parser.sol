// ==== a missing semicolon
contract Till { uint cash }
// ----
// ParserError 2314: }

// ==== an unclosed comment
contract Till {} /* to do
// ----
// ParserError 7858: /* to do

// ==== a number with a leading zero
uint constant MODE = 0755;
// ----
// ParserError 8936: 0

// ==== a name glued to a number
uint constant FEE = 3gwei;
// ----
// ParserError 8936: 3

// ==== an exponent without digits
uint constant FEE = 3e;
// ----
// ParserError 8936: 3e

// ==== an unknown escape
string constant PATH = "c:\windows";
// ----
// ParserError 8936: "c:\w

// ==== a string cut by the end of its line | unlike solc
contract Till {
    string label = "open;
}
// ----
// ParserError 8936: "open;

// ==== an accent in a plain string
string constant CITY = "Zürich";
// ----
// ParserError 8936: "Z�

// ==== an accent in a unicode string, and a range after it
string constant CITY = unicode"Zürich 🏔"; function f() pure { uint unused; }
// ----
// Warning 2072: uint unused

// ==== half a byte in a hex string
bytes constant CODE = hex"60a";
// ----
// ParserError 8936: hex"60

// ==== a separator at the end of a hex string
bytes constant CODE = hex"60_";
// ----
// ParserError 8936: hex"60_

// ==== a fault after an adjacent string
string constant BOTH = "one" "tw\o";
// ----
// ParserError 5428: "tw\o

// ==== specifiers written twice
contract Till {
    uint public private a;
    uint constant immutable b = 1;
    event Paid(uint indexed indexed amount);
    function f(bytes memory calldata data) public external view pure virtual virtual override override {}
    modifier m() virtual virtual override override { _; }
}
// ----
// ParserError 4110: private
// ParserError 3109: immutable
// ParserError 5399: indexed
// ParserError 3548: calldata
// ParserError 9439: external
// ParserError 9680: pure
// ParserError 6879: virtual
// ParserError 1827: override
// ParserError 2662: virtual
// ParserError 9102: override

// ==== commas with nothing after them
enum Coin { Penny, }
// ----
// ParserError 1612: }

// ==== a comma after the last parameter
function pay(uint amount,) {}
// ----
// ParserError 7591: ,

// ==== a comma after the last named argument
function pay(uint amount) { pay({amount: 1,}); }
// ----
// ParserError 2074: ,

// ==== a gap in an array literal
function f() { [1, , 3]; }
// ----
// ParserError 4799: ,

// ==== unchecked as the body of an if
function f(bool b) { if (b) unchecked {} }
// ----
// ParserError 5296: unchecked

// ==== a range as an array's length
function f() { uint[1:2] memory a; }
// ----
// ParserError 5464: uint[1:2]

// ==== the unnamed function of old
contract Till { function () external payable {} }
// ----
// ParserError 2915: {

// ==== special functions written with the word function
contract Till { function receive() external {} function fallback() external {} }
// ----
// Warning 3445: receive
// Warning 3445: fallback

// ==== a constructor written with the word function
contract Till { function constructor() public {} }
// ----
// ParserError 3323: constructor

// ==== an import without from
import {Till} "till.sol";
// ----
// ParserError 8208: "till.sol"

// ==== an import of a name instead of a path
import * as Shop from shop;
// ----
// ParserError 6845: shop

// ==== two lists of bases and two layouts
contract A {} contract B {} contract Till is A layout at 1 is B layout at 2 {}
// ----
// ParserError 6668: is
// ParserError 8714: layout

// ==== an operator that cannot be defined
type Cents is uint; using {shift as <<} for Cents global;
// ----
// ParserError 4403: <<

// ==== words that are keywords only in their place
contract Till { uint from; uint global; uint revert_; function f() public view returns (uint) { return from + global; } }
// ----

// ==== names that JavaScript objects have
contract __proto__ { uint toString; function hasOwnProperty(uint valueOf) public { toString = valueOf; } }
// ----

// ==== a version that is too old
pragma solidity ^0.7.0;
// ----
// ParserError 5333: pragma solidity ^0.7.0;

// ==== a malformed version
pragma solidity >=0.8.0 <;
// ----
// ParserError 1684: pragma solidity >=0.8.0 <;

// ==== two licences
// SPDX-License-Identifier: MIT
// SPDX-License-Identifier: GPL-3.0
// ----
// ParserError 3716:

// ==== a licence line inside a contract does not count
// SPDX-License-Identifier: MIT
contract Till { /* SPDX-License-Identifier: GPL-3.0 */ }
// ----

// ==== a licence with a quote in it
// SPDX-License-Identifier: "MIT"
// ----
// ParserError 1114:
