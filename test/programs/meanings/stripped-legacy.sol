==== ExternalSource: _sources/stripped.sol ====
// ====
// compileViaYul: false
// revertStrings: strip
// ----
// required() ->
// reverted() -> FAILURE
