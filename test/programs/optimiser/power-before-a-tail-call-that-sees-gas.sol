// The powers come before the `gasleft()` in `probe`, which the recursion reaches by a tail call.
contract C {
    mapping(uint => uint) m;
    function probe(uint x) internal view returns (uint g) {
        g = gasleft();
        if (x == 77) for (uint i; i < x; i++) g += m[i] * m[g] / m[x];
    }
    // Keeps `probe` from being inlined.
    function other(uint a, uint, uint) external view returns (bool) { return probe(a) > 0 && probe(a + 1) > 0; }
    function rec(uint n, uint x, uint y) internal returns (uint) {
        if (n == 0) return probe(x);
        unchecked {
            uint p = x ** y;
            uint g = rec(n - 1, x, y);
            m[x] = p;
            m[y] = x;
            return g;
        }
    }
    function paidFirst(uint n, uint x, uint y) external returns (bool) {
        uint g = gasleft();
        return g - rec(n, x, y) > n * 1500;
    }
}
// ====
// compileViaYul: false
// ----
// paidFirst(uint256,uint256,uint256): 20, 3, -1 -> true
