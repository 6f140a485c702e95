==== ExternalSource: _sources/limits.sol ====
// ====
// compileViaYul: false
// ----
// deleteVast() ->
// shrink() -> FAILURE, hex"4e487b71", 17
// copyEndless() -> FAILURE, hex"4e487b71", 65
// copyToItself() ->
// storeEndless() -> FAILURE, hex"4e487b71", 65
// hashPastEnd() -> 1
// hashToEnd() -> 1
// packPastEnd() -> 1
// signPastEnd() -> 4
// fundLibrary() -> 1
// fundLibrary(), 1 wei -> 1
