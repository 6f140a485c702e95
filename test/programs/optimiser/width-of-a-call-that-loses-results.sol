// Once a function's first result is gone, no call of it may keep that result's width.
contract C {
    function quote(uint256 a, uint256 b) internal pure returns (bool exact, uint256 v) {
        v = (a * b + a / 3 + b * 7) * (a + 5) + (b + 11) * (a + 13) + a * a * 17 + b * b * 19;
        exact = v % 7 == 0;
    }
    function f(uint256 a, uint256 b) external pure returns (uint256, bool) {
        quote(a, b);
        (, uint256 v) = quote(a, b);
        return (uint8(v) + a, v > 100);
    }
    function g(uint256 a) external pure returns (uint256 v) { (, v) = quote(a, a); }
}
// ----
// f(uint256,uint256): 10, 20 -> 64, 1
