// Memory-safe assembly may get from one object to another by a sum.
contract C {
    function f(bool c) external pure returns (uint256) {
        uint256[2] memory a;
        uint256[2] memory b;
        uint256[2] memory r;
        a[0] = 1;
        b[0] = 2;
        assembly ("memory-safe") { r := add(a, mul(c, sub(b, a))) }
        r[0] = 7;
        return b[0];
    }
    function g(bool c) external pure returns (uint256) {
        uint256[] memory a = new uint256[](2);
        uint256[] memory b = new uint256[](2);
        uint256[] memory r;
        a[0] = 1;
        b[0] = 2;
        assembly ("memory-safe") { r := add(a, mul(c, sub(b, a))) }
        r[0] = 7;
        return b[0];
    }
}
// ----
// f(bool): true -> 7
// g(bool): true -> 7
