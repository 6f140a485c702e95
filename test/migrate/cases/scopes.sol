pragma solidity ^0.4.24;

contract Test {
    function afterLoop() public pure returns (uint) {
        for (uint i = 0; i < 5; i++) {}
        return i;
    }

    function beforeDeclaration() public pure returns (uint) {
        x = 4;
        uint x;
        if (x > 1) uint y = 9;
        return x * y;
    }

    function zeroedOnce() public pure returns (uint total) {
        for (var i = 0; i < 3; i++) {
            uint sum;
            sum += 1;
            total = sum;
        }
    }

    function skipsCondition() public pure returns (uint n) {
        do {
            n++;
            if (n < 4) continue;
        } while (false);
    }
}
