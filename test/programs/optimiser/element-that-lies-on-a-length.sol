// A term that assembly adds to a pointer may be negative, so an element may be another array's length.
contract C {
    function f(uint256 k) external pure returns (uint256) {
        uint256[] memory x = new uint256[](3);
        uint256[3] memory y;
        assembly ("memory-safe") { y := add(x, mul(32, sub(k, 1))) }
        y[1] = 2;
        return x.length;
    }
}
// ----
// f(uint256): 0 -> 2
