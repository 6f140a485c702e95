==== ExternalSource: _sources/dirty-bits.sol ====
// ====
// compileViaYul: true
// ----
// narrowed() -> 52
// wrapped() -> 144
// inverted() -> 254
// shifted() -> left(0xff), left(0x0fff)
// passedOn() -> 511, 255
// loaded() -> 255
// invalidEnum() -> FAILURE, hex"4e487b71", 33
// deleted() -> 0
// overwritten() -> -16776703
// encodedSize() -> 64
// unassignedPointer() -> 1
// copied(uint8[]): 0x20, 1, 0x1ff -> FAILURE
