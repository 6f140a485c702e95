==== ExternalSource: _sources/limits.sol ====
// ====
// compileViaYul: true
// ----
// deleteVast() -> FAILURE, hex"4e487b71", 17
// shrink() -> FAILURE, hex"4e487b71", 17
// copyEndless() -> FAILURE, hex"4e487b71", 65
// copyToItself() ->
// storeEndless() -> FAILURE, hex"4e487b71", 65
// hashPastEnd() -> FAILURE
// hashToEnd() -> 1
// packPastEnd() -> 1
// signPastEnd() -> FAILURE
// fundLibrary() -> 1
// fundLibrary(), 1 wei -> 0
