==== ExternalSource: _sources/construction.sol ====
// ====
// compileViaYul: true
// ----
// trace() -> 5861234579
