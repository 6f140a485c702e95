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
