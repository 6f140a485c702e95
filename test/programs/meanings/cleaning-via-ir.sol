==== ExternalSource: _sources/cleaning.sol ====
// ====
// compileViaYul: true
// ----
// assigned() -> 4611, 4611, 255, 255
// member() -> 0, 0
// structInMemory() -> FAILURE
// structInStorage() -> FAILURE
// structBeforeKey() -> FAILURE, hex"4e487b71", 33
// rightOperand() -> FAILURE
// leftOperand() -> FAILURE
