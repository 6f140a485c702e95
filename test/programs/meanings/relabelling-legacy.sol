==== ExternalSource: _sources/relabelling.sol ====
// ====
// compileViaYul: false
// ----
// wrapped() -> 257, 257, 257
// addresses() -> 1, 1, 1
// contracts() -> 1, 1, 1
// numbers() -> 1, 0, 257, 1
