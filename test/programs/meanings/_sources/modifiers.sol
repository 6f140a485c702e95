contract Modifiers {
    modifier twice() { _; _; }
    modifier times(uint n) { for (uint i; i < n; i++) _; }
    modifier unless(bool skips) { if (skips) return; _; }
    modifier given(uint) { _; }

    function repeated(uint n) public pure twice returns (uint r) { r += ++n; }
    function looped(uint n) public pure times(n) times(2) returns (uint r) { return r + 1; }
    function nested() external pure twice twice twice twice twice twice returns (uint r) { r++; }
    function assignedByArgument() external pure given(r = 5) returns (uint r) { r++; }
    function skipped() external pure unless((r = 5) > 0) returns (uint r) { r++; }
    function sharedObject() external pure twice returns (uint[1] memory r) { r[0]++; }
}
