==== ExternalSource: _sources/receivers.sol ====
// ====
// compileViaYul: true
// ----
// library: "_sources/receivers.sol":L
// inside() -> 1
// outside() -> 1
// asCalldata() -> 1
// byPointer() -> 2
// fromCalldata(uint256[]): 0x20, 1, 7 -> 7
// literal() -> 3
// narrowed(uint256): 0x1234 -> 52
// dirty() -> 2, 1, 257
// outOfRange() -> 5
