pragma solidity ^0.8.0;

contract Test {
    uint8 constant DECIMALS = 18;
    uint constant UNIT = 10 ** uint(DECIMALS);
    uint constant ALL = type(uint256).max;
    uint8 seed = 200;
    uint8 doubled = uncheckedMul(seed, 2);

    modifier counting(uint8 step) {
        uint8 before;
        unchecked { before = seed + step; }
        _;
        seed = before;
    }

    modifier sometimes() {
        if (uncheckedAdd(seed, 100) < seed) _;
    }

    function powers() public pure returns (uint, uint, uint, uint) {
        (uint a, uint8 b, uint16 c) = (2, 3, 6);
        uint8 eight = 8;
        unchecked {
            return ((a ** b) ** a, uint16(b) ** c, uint8(1) << eight, 2 ** a);
        }
    }

    function shifts() public pure returns (int, int8, uint) {
        int a = -7;
        int8 b = -7;
        int by = 2;
        b = int8(shiftTowardZero(b, 1));
        return (shiftTowardZero(a, 1), b, UNIT << shiftAmount(by));
    }

    function wraps() public sometimes counting(uncheckedAdd(seed, 100)) returns (uint, uint8, uint) {
        uint big = ALL;
        unchecked {
            uint sum = big + 2; // wraps
            require(sum == 1);
        }

        for (uint i = 0; i < 3; i++) { unchecked { doubled += 100; } }
        unchecked {
            for (uint8 j = 2; j < 3; j--) {
                // Ends by wrapping.
                seed = j;
            }
            return (0 - big, doubled, big / 2);
        }
    }

    function failsToDivide() public pure returns (uint zero) {
        return 1 / zero;
    }

    function shiftTowardZero(int256 value, uint256 amount) private pure returns (int256) {
        unchecked {
            return amount < 256 ? value / (int256(1) << amount) : int256(0);
        }
    }

    function shiftAmount(int256 amount) private pure returns (uint256) {
        assert(amount >= 0);
        return uint256(amount);
    }

    function uncheckedMul(uint8 a, uint8 b) private pure returns (uint8) {
        unchecked {
            return a * b;
        }
    }

    function uncheckedAdd(uint8 a, uint8 b) private pure returns (uint8) {
        unchecked {
            return a + b;
        }
    }
}
// warning, line 25: This was computed in 8 bits, and still is; newer Solidity would use 256.
