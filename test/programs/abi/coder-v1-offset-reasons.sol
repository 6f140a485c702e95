pragma abicoder v1;

// An offset or a length may be above the coder's limit, or only past the end of the data.
contract C {
    function kept(bytes calldata data) external pure returns (uint256) { return data.length; }
    function copied(uint256[] memory list) public pure returns (uint256) { return list.length; }
    function decoded(bytes memory data) public pure returns (uint256) { return abi.decode(data, (bytes)).length; }
}
// ====
// revertStrings: debug
// compileViaYul: false
// ----
// kept(bytes): 0x100000001, 0 -> FAILURE, hex"08c379a0", 32, 42, "ABI calldata decoding: invalid d", "ata offset"
// kept(bytes): 0x100000000, 0 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid h", "ead pointer"
// kept(bytes): 32, 0x100000001 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid d", "ata pointer"
// kept(bytes): 32, 1 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid d", "ata pointer"
// copied(uint256[]): -32, 0 -> FAILURE, hex"08c379a0", 32, 42, "ABI calldata decoding: invalid d", "ata offset"
// copied(uint256[]): 64, 0 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid h", "ead pointer"
// copied(uint256[]): 32, 0x100000001 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid d", "ata pointer"
// decoded(bytes): 32, 64, 0x100000001, 0 -> FAILURE, hex"08c379a0", 32, 41, "ABI memory decoding: invalid dat", "a pointer"
// decoded(bytes): 32, 64, 32, 0x100000001 -> FAILURE, hex"08c379a0", 32, 40, "ABI memory decoding: invalid dat", "a length"
