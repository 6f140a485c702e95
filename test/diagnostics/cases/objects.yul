// ==== paths to data
object "Till" {
    code { pop(datasize("Till")) pop(datasize("Safe.key")) pop(datasize("key")) pop(dataoffset("a.b")) }
    object "Safe" { code {} data "key" hex"00" }
    data "a.b" ""
}
// ----
// TypeError: "key"
// TypeError: "a.b"

// ==== literal arguments
{ let n := 1 pop(datasize(n)) pop(memoryguard("1")) pop(linkersymbol(1)) verbatim_0i_0o("") pop(verbatim_1i_1o(hex"19", n)) }
// ----
// TypeError: datasize
// TypeError: "1"
// TypeError: 1
// TypeError: ""

// ==== names of parts
object "Till" { code {} data "" "" data "Till" "" data "key" "" data "key" "" }
// ----
// ParserError: ""
// ParserError: "Till"
// ParserError: "key"

// ==== dots in names
{ let a.b let c..d let e. }
// ----
// SyntaxError: c..d
// SyntaxError: e.

// ==== types are gone
{ let a:u256 := 1:u256 }
// ----
// ParserError: a:u256
// ParserError: 1:u256

// ==== text after the object
{ } { }
// ----
// ParserError: {

// ==== lists of used sources
/// @use-src 0:"Till.sol", 1:"Safe.sol"
object "Till" {
    code {}
    /// @use-src
    object "None" { code {} }
    /// @use-src 0:"Till.sol",
    object "Comma" { code {} }
    /// @use-src Till.sol
    object "Bare" { code {} }
}
// ----
// SyntaxError: /// @use-src 0:"Till.sol",
// SyntaxError: /// @use-src Till.sol

// ==== places in used sources
/// @use-src 3:"Till.sol"
object "Till" {
    code {
        /// @src 3:10:20 "x = \"@src 9:9:9\"" @ast-id 4
        pop(1)
        /// @src -1:-1:-1
        pop(2)
        /// @src 4:10:20
        pop(3)
        /// @src 3:10
        pop(4)
        /// @src 3:-2:20
        pop(5)
        /// @src 3:10:20 "open
        pop(6)
        /// @ast-id four
    }
    object "Unmapped" { code { /** @src anything */ } }
}
// ----
// SyntaxError: /// @src 4:10:20
// SyntaxError: /// @src 3:10
// SyntaxError: /// @src 3:-2:20
// SyntaxError: /// @src 3:10:20 "open
// SyntaxError: /// @ast-id four
