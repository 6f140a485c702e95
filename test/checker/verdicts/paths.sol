// What one path knows must not leak into another.
contract Extension {
    function f(uint x) external pure returns (uint r) {
        if (x < 100) {
            assembly { r := signextend(0, x) }
        }
        uint y = x;
        if (x == y) assert(x != 1000); // fails in 2
    }
}
contract LoopEntry {
    function f(uint x) external pure {
        while (x < 100) x = x * 2 + 1;
        assert(x < 256); // fails in 2
    }
}
contract ZeroDivisor {
    uint x = 1;
    uint y = 1;
    function set(uint v) external { x = v; y = v; }
    function price() external view { if (y != 0) assert(x / y >= 1); }
    function check() external view {
        assert(y != 0); // fails in 3
    }
}
