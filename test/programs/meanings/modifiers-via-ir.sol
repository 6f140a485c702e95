==== ExternalSource: _sources/modifiers.sol ====
// ====
// compileViaYul: true
// ----
// nested() -> 1
// assignedByArgument() -> 6
// skipped() -> 0
// sharedObject() -> 2
// repeated(uint256): 1 -> 2
// looped(uint256): 3 -> 1
// looped(uint256): 0 -> 0
