==== ExternalSource: _sources/modifiers.sol ====
// ====
// compileViaYul: false
// ----
// nested() -> 64
// assignedByArgument() -> 6
// skipped() -> 5
// sharedObject() -> 2
// repeated(uint256): 1 -> 5
// looped(uint256): 3 -> 6
// looped(uint256): 0 -> 0
