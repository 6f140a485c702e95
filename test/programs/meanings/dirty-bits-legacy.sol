==== ExternalSource: _sources/dirty-bits.sol ====
// ====
// compileViaYul: false
// ----
// narrowed() -> 4660
// wrapped() -> 400
// inverted() -> -2
// shifted() -> -1, left(0x0ffff0)
// passedOn() -> 511, 255
// loaded() -> 511
// invalidEnum() -> FAILURE, hex"4e487b71", 33
// deleted() -> -16777216
// overwritten() -> -16776703
// encodedSize() -> 53
// unassignedPointer() -> 0
// copied(uint8[]): 0x20, 1, 0x1ff -> 511
