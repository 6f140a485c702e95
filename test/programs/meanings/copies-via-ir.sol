==== ExternalSource: _sources/copies.sol ====
// ====
// compileViaYul: true
// ----
// argument() -> 1
// encodedArgument() -> 1
// member() -> 1
// assigned() -> 1
// declared() -> 1
