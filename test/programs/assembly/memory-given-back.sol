contract Reuse {
    event Listed(uint256[] values);

    function f(uint256 x, uint256[] calldata values) external returns (bytes32) {
        uint256 start;
        assembly ("memory-safe") { start := mload(0x40) }
        uint256[2] memory first = [x, x];
        bytes32 digest;
        assembly ("memory-safe") {
            digest := keccak256(first, 64)
            mstore(0x40, start)
        }
        emit Listed(values);
        emit Listed(values);
        uint256[2] memory second = [x, x];
        assembly ("memory-safe") { digest := xor(digest, keccak256(second, 64)) }
        return digest;
    }
}
// ----
// f(uint256,uint256[]): 5, 0x40, 1, 9 -> 0
// ~ emit Listed(uint256[]): 32, 1, 9
// ~ emit Listed(uint256[]): 32, 1, 9
