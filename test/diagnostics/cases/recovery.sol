// ==== errors in separate statements, members and contracts | unlike solc
contract Till {
    uint cash = ;
    function open() public {
        uint a = 1 +;
        a = 2;
        a = (3;
    }
    struct Slip { uint; uint total; bool 1; }
}
contract Safe is {}
function f() { return 1 1; }
// ----
// ParserError 6933: ;
// ParserError 6933: ;
// ParserError 2314: ;
// ParserError 2314: ;
// ParserError 2314: 1
// ParserError 2314: {
// ParserError 2314: 1

// ==== an error in the header of a loop is reported once | unlike solc
function f() { for (uint i = ; i < 3; i++) { i; } f(; }
// ----
// ParserError 6933: ;
// ParserError 6933: ;

// ==== an error in a condition skips the else branch | unlike solc
function f(bool b) { if (b b) { f(b); } else { f(!b); } }
// ----
// ParserError 2314: b

// ==== an error inside call options and named arguments | unlike solc
function f() { g{value: }({a: 1}); g({a 1}); }
// ----
// ParserError 6933: }
// ParserError 2314: 1

// ==== an error in a try skips its catches | unlike solc
function f() { try g(1 1) { } catch Error(string memory) { } catch { } }
// ----
// ParserError 2314: 1

// ==== an error in a do loop skips its condition | unlike solc
function f() { do 1 + while (true); }
// ----
// ParserError 6933: while

// ==== an error in assembly skips only that block | unlike solc
function f() { assembly { let := 1 if 1 { pop(1) } } uint a = ; }
// ----
// ParserError 2314: :=
// ParserError 6933: ;

// ==== an error in an import list | unlike solc
import {A as} from "a.sol"; contract Till { 1 }
// ----
// ParserError 2314: }
// ParserError 9182: 1

// ==== braces that do not balance give one error
contract Till {
    function open() public {
    function close() public {}
    function count() public {}
}
// ----
// ParserError 2314: close
