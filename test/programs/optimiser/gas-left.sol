// What a write of storage costs is paid on its own side of `gasleft()`.
contract Meter {
    uint256 a;
    uint256 b;
    uint256 rounds;

    function overwritten() external returns (bool) {
        uint256 before = gasleft();
        a = 1;
        uint256 used = before - gasleft();
        a = 2;
        return used > 20000;
    }

    function untilSpent() external {
        do {
            b += 3;
            rounds++;
        } while (gasleft() > 5000);
    }

    function capped() external returns (bool ok, bool isConsistent) {
        (ok, ) = address(this).call{gas: 70000}(abi.encodeCall(this.untilSpent, ()));
        isConsistent = rounds > 0 && b == 3 * rounds;
    }
}
// ====
// compileViaYul: false
// ----
// overwritten() -> true
// capped() -> true, true
