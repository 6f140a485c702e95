// In 0.4 a caller can name a length whose size wraps around. A test of it must not be taken to pass.
contract C {
    function g(uint256[] a, uint256[] b) public pure returns (uint256) {
        require(a.length < 2**128);
        return a.length + b.length;
    }
}
// ====
// languageVersion: 0.4.26
// ----
// g(uint256[],uint256[]): 0x40, 0x80, 1, 7, 0 -> 1
// g(uint256[],uint256[]): 0x40, 0x60, 0x0800000000000000000000000000000000000000000000000000000000000000, 0 -> FAILURE
