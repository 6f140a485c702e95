// A dear value is not put off into a loop to save a word under a recursive call.
contract C {
    function fact(uint256 n) internal pure returns (uint256) { return n == 0 ? 1 : n * fact(n - 1); }
    function f(uint256 n, uint256 b, uint256 e) external pure returns (uint256 t) {
        unchecked {
            uint256 p = b ** e;
            t = fact(3);
            for (uint256 i; i < n; i++) t = t * 3 + p;
            t += b + e;
        }
    }
    function g(uint256 n, uint256 a, uint256 m) external pure returns (uint256 t) {
        unchecked {
            uint256 p = mulmod(mulmod(mulmod(mulmod(a, a, m), a, m), a, m), a, m);
            t = fact(3);
            for (uint256 i; i < n; i++) t = t * 3 + p;
            t += a + m;
        }
    }
    function fitsInGas() external view returns (bool ok) {
        (ok, ) = address(this).staticcall{gas: 50000}(abi.encodeCall(this.f, (50, 3, type(uint256).max)));
    }
}
// ----
// f(uint256,uint256,uint256): 50, 3, -1 -> 0xaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaae5420daf7f25186785204
// g(uint256,uint256,uint256): 50, 3, 1000003 -> 0x4bb6a74e752a5066b23468
// fitsInGas() -> 1
