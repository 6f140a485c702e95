// An invariant power or transient read stays in the stretch of a loop that `gasleft()` measures.
contract C {
    function inside(uint256 b, uint256 e) external view returns (bool isMeasured, uint256 p) {
        uint256 used;
        unchecked {
            for (uint256 i; i < 3; i++) { uint256 g = gasleft(); p += b ** e; used += g - gasleft(); }
        }
        isMeasured = used > 1000;
    }
    function before(uint256 b, uint256 e) external view returns (bool isCheap, uint256 p) {
        uint256 first;
        uint256 start = gasleft();
        unchecked {
            for (uint256 i; i < 3; i++) { uint256 g = gasleft(); p += b ** e; if (i == 0) first = g; }
        }
        isCheap = start - first < 500;
    }
    function transientRead(uint256 slot) external view returns (bool isMeasured, uint256 p) {
        uint256 used;
        unchecked {
            for (uint256 i; i < 3; i++) { uint256 g = gasleft(); assembly { p := add(p, tload(slot)) } used += g - gasleft(); }
        }
        isMeasured = used > 300;
    }
}
// ====
// compileViaYul: false
// ----
// inside(uint256,uint256): 3, -1 -> 1, 1
// before(uint256,uint256): 3, -1 -> 1, 1
// transientRead(uint256): 3 -> 1, 0
