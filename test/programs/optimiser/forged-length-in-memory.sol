// A length that assembly made up survives a copy to memory whose size wraps around, and is then no narrow number.
contract C {
    uint256[] stored;
    function low(uint256[] memory list, uint256 depth) internal pure returns (uint256) {
        return depth > 0 ? low(list, depth - 1) : uint128(list.length);
    }
    function fromCalldata(uint256[] calldata list, uint256 length) external pure returns (uint256) {
        assembly { list.length := length }
        return low(list, 1);
    }
    function fromStorage(uint256 length) external returns (uint256) {
        assembly { sstore(stored.slot, length) }
        return low(stored, 1);
    }
}
// ====
// compileViaYul: false
// ----
// fromCalldata(uint256[],uint256): 0x40, 0x0800000000000000000000000000000000000000000000000000000000000000, 0 -> 0
// fromStorage(uint256): 0x0800000000000000000000000000000000000000000000000000000000000000 -> 0
