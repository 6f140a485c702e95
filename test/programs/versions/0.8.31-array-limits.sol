// Before 0.8.32, the legacy pipeline does not check the lengths in a copy to storage.
contract C {
    uint256[] words;
    uint256[] otherWords;
    uint256[2][] pairs;
    uint256[2][] otherPairs;

    function copyWords(uint256 length) external { assembly { sstore(otherWords.slot, length) } words = otherWords; }
    function copyPairs(uint256 length) external { assembly { sstore(otherPairs.slot, length) } pairs = otherPairs; }
    function shrink() external returns (uint256) {
        assembly { sstore(pairs.slot, shl(255, 1)) }
        pairs = otherPairs;
        return pairs.length;
    }
}
// ====
// languageVersion: 0.8.31
// compileViaYul: false
// ----
// shrink() -> 0
// copyWords(uint256): 2 ->
// copyWords(uint256): 0x010000000000000000 -> FAILURE
// copyPairs(uint256): 0x010000000000000001 -> FAILURE
