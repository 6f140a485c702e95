==== ExternalSource: _sources/receivers.sol ====
// ====
// compileViaYul: false
// ----
// library: "_sources/receivers.sol":L
// inside() -> 2
// outside() -> 1
// asCalldata() -> 1
// byPointer() -> 2
// fromCalldata(uint256[]): 0x20, 1, 7 -> 7
// literal() -> 3
// narrowed(uint256): 0x1234 -> 52
// dirty() -> 1, 0, 1
// outOfRange() -> FAILURE, hex"4e487b71", 33
