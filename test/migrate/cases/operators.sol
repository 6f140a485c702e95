pragma solidity ^0.4.24;

contract Test {
    uint8 constant DECIMALS = 18;
    uint constant UNIT = 10 ** uint(DECIMALS);
    uint constant ALL = uint(0) - 1;
    uint8 seed = 200;
    uint8 doubled = seed * 2;

    modifier counting(uint8 step) {
        uint8 before = seed + step;
        _;
        seed = before;
    }

    modifier sometimes() {
        if (seed + 100 < seed) _;
    }

    function powers() public pure returns (uint, uint, uint, uint) {
        (uint a, uint8 b, uint16 c) = (2, 3, 6);
        uint8 eight = 8;
        return (a ** b ** a, b ** c, 1 << eight, 2 ** a);
    }

    function shifts() public pure returns (int, int8, uint) {
        int a = -7;
        int8 b = -7;
        int by = 2;
        b >>= 1;
        return (a >> 1, b, UNIT << by);
    }

    function wraps() public sometimes counting(seed + 100) returns (uint, uint8, uint) {
        uint big = ALL;
        uint sum = big + 2; // wraps
        require(sum == 1);

        for (uint i = 0; i < 3; i++) doubled += 100;
        for (uint8 j = 2; j < 3; j--) {
            // Ends by wrapping.
            seed = j;
        }
        return (-big, doubled, big / 2);
    }

    function failsToDivide() public pure returns (uint zero) {
        return 1 / zero;
    }
}
