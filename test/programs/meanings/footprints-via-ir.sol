==== ExternalSource: _sources/footprints.sol ====
// ====
// compileViaYul: true
// ----
// hashOfEncoding() -> 1, 2, 96, 940814646
// hashOfPacked() -> 1, 2, 64, 1624054201
// hashOfConstant() -> 1, 2, 64, 1101862367
// hashOfCalldata() -> 1, 2, 64, 3656529939
// hashOfStored() -> 1, 2, 64, 1622804052
// sha() -> 0xa36c325bb48000d770095ddceadd31a615314e468bb7b0e769fe10f018d87e6a, 2, 0, 4194960256
// ripemd() -> 0x8eb208f7e05d987a9b044a8e98c6b087f15a0bfc, 2, 0, 1423970102
// recovery() -> 0, 2, 0, 72809497
// signature() -> 1, 2, 160, 313995032
// selectorAlone() -> 1, 2, 64, 3828110138
// packedText() -> 1, 2, 64, 3290174637
// ignoredData() -> 1, 2, 128, 3655844217
// callWithResult() -> 1, 2, 32, 346344544
// callWithSurplus() -> 1, 2, 32, 1327478343
// caughtPanic() -> 1, 2, 0, 224878676
// logged() -> 1, 2, 0, 3888159772
// ~ emit Note(string,uint256): #0x07855b46a623a8ecabac76ed697aa4e13631e3b6718c8a0d342860c13c30d2fc, 7
// constantReason() -> 1, 2, 64, 1101862367
// literalKey() -> 1, 2, 0, 1513733808
// storedText() -> 1, 2, 0, 1327478343
// storedCopy() -> 1, 2, 0, 1327478343
// storedStruct() -> 1, 2, 128, 3270612803
// declaredPair() -> 1, 2, 128, 3579136824
