contract Fixed {
    function factorial(uint n) internal pure returns (uint) { return n == 0 ? 1 : n * factorial(n - 1); }
    function f() external pure {
        assert(factorial(10) == 3628800); // holds
    }
}
contract NeverReturns {
    uint x;
    function f(uint n) external { x = 0; g(n); }
    function g(uint n) internal {
        x += 1;
        assert(x < 6); // is never proved
        if (n > 0) g(n - 1);
        revert();
    }
}
contract AcrossFrames {
    function f(uint depth, uint n) external { g(msg.sender == address(this) ? depth : 0, n); }
    function g(uint depth, uint n) internal {
        assert(msg.sender != address(this)); // is never proved
        if (n == 0) return;
        if (depth == 4) this.f(0, 0);
        g(depth + 1, n - 1);
    }
}
contract Abstracted {
    /// @custom:smtchecker abstract-function-nondet
    function one(uint x) internal pure returns (uint) {
        assert(x != 7); // is never proved
        return 1;
    }
    function f(uint x) external pure {
        assert(one(x) == 1); // is never proved
    }
}
