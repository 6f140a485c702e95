==== ExternalSource: _sources/relabelling.sol ====
// ====
// compileViaYul: true
// ----
// wrapped() -> 1, 1, 257
// addresses() -> 0, 0, 1
// contracts() -> 0, 0, 1
// numbers() -> 1, 0, 1, 1
