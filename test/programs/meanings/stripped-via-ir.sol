==== ExternalSource: _sources/stripped.sol ====
// ====
// compileViaYul: true
// revertStrings: strip
// ----
// required() -> FAILURE, hex"4e487b71", 17
// reverted() -> FAILURE, hex"4e487b71", 17
