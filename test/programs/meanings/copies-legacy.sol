==== ExternalSource: _sources/copies.sol ====
// ====
// compileViaYul: false
// ----
// argument() -> 0
// encodedArgument() -> 1
// member() -> 0
// assigned() -> 0
// declared() -> 1
