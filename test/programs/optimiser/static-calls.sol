// A static call halts at its first write, with no data, whatever the function would have gone on to do.
contract Writer {
    uint128 low;
    uint128 high;
    uint256 total;
    uint256 transient flag;
    error Result(uint256);

    function thenRevert(uint256 x) external { total = x; revert Result(total); }
    function thenPanic(uint256 x) external { low = 1; high = uint128(x) + type(uint128).max; }
    function thenRequire(uint256 x) external { flag = 1; require(x == 0, "no"); flag = 0; }
    function inLoop(uint256 x) external { for (uint256 i; i < 4; i++) total += 10 / (x - i); }
    function unchanged(uint256 x) external { total = x > 1 ? total + 0 : total * 1; }

    function halts(bytes4 selector, uint256 x) internal view returns (bool) {
        (bool ok, bytes memory data) = address(this).staticcall{gas: 90000}(abi.encodeWithSelector(selector, x));
        return !ok && data.length == 0;
    }

    function all(uint256 x) external view returns (bool, bool, bool, bool, bool) {
        return (
            halts(this.thenRevert.selector, x),
            halts(this.thenPanic.selector, x),
            halts(this.thenRequire.selector, x),
            halts(this.inLoop.selector, x),
            halts(this.unchanged.selector, x)
        );
    }
}
// ====
// EVMVersion: >=cancun
// compileViaYul: false
// ----
// all(uint256): 2 -> true, true, true, true, true
// all(uint256): 0 -> true, true, true, false, true
