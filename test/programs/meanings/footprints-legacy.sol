==== ExternalSource: _sources/footprints.sol ====
// ====
// compileViaYul: false
// ----
// hashOfEncoding() -> 1, 2, 96, 940814646
// hashOfPacked() -> 1, 2, 35, 1624054201
// hashOfConstant() -> 1, 2, 64, 1101862367
// hashOfCalldata() -> 1, 2, 0, 2844706625
// hashOfStored() -> 1, 2, 0, 531252314
// sha() -> 1, 2, 32, 3462051031
// ripemd() -> 1, 2, 0, 3259798515
// recovery() -> 1, 2, 32, 7043268
// signature() -> 1, 2, 132, 2653957061
// selectorAlone() -> 1, 2, 36, 3828110138
// packedText() -> 1, 2, 35, 3290174637
// ignoredData() -> 1, 2, 128, 3655844217
// callWithResult() -> 1, 2, 32, 346344544
// callWithSurplus() -> 1, 2, 96, 1327478343
// caughtPanic() -> 1, 2, 0, 224878676
// logged() -> 1, 2, 0, 3888159772
// ~ emit Note(string,uint256): #0x07855b46a623a8ecabac76ed697aa4e13631e3b6718c8a0d342860c13c30d2fc, 7
// constantReason() -> 1, 2, 64, 1101862367
// literalKey() -> 1, 2, 0, 1513733808
// storedText() -> 1, 2, 64, 3290174637
// storedCopy() -> 1, 2, 0, 1327478343
// storedStruct() -> 1, 2, 128, 3270612803
// declaredPair() -> 1, 2, 128, 1991732971
