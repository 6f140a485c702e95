==== ExternalSource: _sources/cleaning.sol ====
// ====
// compileViaYul: false
// ----
// assigned() -> 3, 3, 255, 0
// member() -> 0, 0
// structInMemory() -> FAILURE, hex"4e487b71", 33
// structInStorage() -> FAILURE, hex"4e487b71", 33
// structBeforeKey() -> FAILURE, hex"4e487b71", 33
// rightOperand() -> FAILURE, hex"4e487b71", 33
// leftOperand() -> FAILURE
