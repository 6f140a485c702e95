pragma solidity ^0.8.0;

contract Test {
    function afterLoop() public pure returns (uint) {
        uint i;
        for (i = 0; i < 5; i++) {}
        return i;
    }

    function beforeDeclaration() public pure returns (uint) {
        uint x;
        uint y;
        x = 4;
        if (x > 1) y = 9;
        unchecked {
            return x * y;
        }
    }

    function zeroedOnce() public pure returns (uint total) {
        uint sum;
        for (uint8 i = 0; i < 3; i++) {
            unchecked {
                sum += 1;
            }
            total = sum;
        }
    }

    function skipsCondition() public pure returns (uint n) {
        while (true) {
            unchecked {
                n++;
            }
            if (n < 4) continue;
            if (!(false)) break;
        }
    }
}
// warning, line 22: `var` made this counter a `uint8`, so it wraps early.
