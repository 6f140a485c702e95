==== ExternalSource: _sources/external.sol ====
// ====
// EVMVersion: =byzantium
// ----
// library: Store
// results() -> 42, -2, 5
// libraries() -> 5, 3
// direct() -> 0
// pointer() -> 42
// precompiles() -> 0xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad, 0
// pay(), 5 wei -> 3, 0
