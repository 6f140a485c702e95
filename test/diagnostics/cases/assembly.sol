// ==== names are declared once
function f() pure { assembly { let a { let a } function g() {} function g() {} } }
// ----
// DeclarationError 1395: let a
// DeclarationError 6052: function g() {}

// ==== names are declared before use
function f() pure { assembly { pop(a) b := 1 let a, b pop(c) function g() { pop(a) } } }
// ----
// DeclarationError 4990: a
// DeclarationError 1133: b
// DeclarationError 8198: c
// DeclarationError 8198: a

// ==== functions and variables are not each other
function f() pure { assembly { function g() {} let a := g g := 1 a() } }
// ----
// TypeError 6041: g
// TypeError 2657: g
// TypeError 4202: a

// ==== counts of values
function f() pure { assembly { let a, b := 1 a, a := 2 add(1, 2) pop(mstore(0, 0)) mstore(0) } }
// ----
// DeclarationError 3812: let a, b := 1
// DeclarationError 8678: a, a := 2
// DeclarationError 9005: a, a := 2
// TypeError 3083: add(1, 2)
// TypeError 3950: mstore(0, 0)
// TypeError 7000: mstore

// ==== literals fit a word
function f() pure { assembly { pop("thirty-three bytes are one too many") pop(0x10000000000000000000000000000000000000000000000000000000000000000) } }
// ----
// TypeError 3069: "thirty-three bytes are one too many"
// TypeError 6708: 0x1000000000000000000000000000000000000000000…000000000000

// ==== cases differ by value
function f() pure { assembly { switch 1 case 1 {} case 0x01 {} case true {} case "" {} case 0 {} } }
// ----
// DeclarationError 6792: case 0x01 {}
// DeclarationError 6792: case true {}
// DeclarationError 6792: case 0 {}

// ==== where break, continue and leave go
function f() pure { assembly { break for { continue } 1 { break } { function g() { break } } leave } }
// ----
// SyntaxError 2592: break
// SyntaxError 9615: continue
// SyntaxError 2461: break
// SyntaxError 2592: break
// SyntaxError 8149: leave

// ==== builtins are called
function f() view { assembly { let a := caller } }
// ----
// ParserError 7104: caller

// ==== reserved names
function f() pure { assembly { let dup1 let datasize } }
// ----
// DeclarationError 5017: dup1
// DeclarationError 5017: datasize

// ==== instructions of later targets | evm london
function f() { assembly { mcopy(0, 0, 0) tstore(0, 0) } }
// ----
// TypeError 7755: mcopy
// TypeError 6243: tstore

// ==== their names are free before then | evm london
function f() pure { assembly { let mcopy function tload() {} } }
// ----
// Warning 5470: mcopy
// Warning 5470: function tload() {}

// ==== instructions that deserve a warning
function f() { assembly { tstore(0, 1) tstore(0, 0) selfdestruct(0) } }
// ----
// Warning 2394: tstore
// Warning 1699: selfdestruct
