// A power is paid for on its own side of `gasleft()`.
contract C {
    function f(uint256 b, uint256 e) external returns (bool isCheap, uint256) {
        uint256 p;
        unchecked { p = b ** e; }
        uint256 before = gasleft();
        assembly { tstore(0, p) }
        return (before - gasleft() < 500, b + (e & 1));
    }
}
// ====
// compileViaYul: false
// ----
// f(uint256,uint256): 3, -1 -> 1, 4
