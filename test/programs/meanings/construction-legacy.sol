==== ExternalSource: _sources/construction.sol ====
// ====
// compileViaYul: false
// ----
// trace() -> 1375682459
