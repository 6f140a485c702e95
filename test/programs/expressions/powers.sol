contract Powers {
    function unsigned(uint a, uint b) public pure returns (uint) { return a ** b; }
    function signed(int a, uint b) public pure returns (int) { return a ** b; }
    function narrow(int8 a, uint b) public pure returns (int8) { return a ** b; }
    function ofTen(uint b) public pure returns (uint) { return 10 ** b; }
    function ofMinusTwo(uint b) public pure returns (int) { return (-2) ** b; }
    function fifth(uint64 a) public pure returns (uint64) { return a ** 5; }
    function square(int16 a) public pure returns (int16) { return a ** 2; }
    function wrapping(uint8 a, uint b) public pure returns (uint8) { unchecked { return a ** b; } }
}
// ----
// unsigned(uint256,uint256): 0, 0 -> 1
// unsigned(uint256,uint256): 1, -1 -> 1
// unsigned(uint256,uint256): 0, -1 -> 0
// unsigned(uint256,uint256): 2, 255 -> left(0x80)
// unsigned(uint256,uint256): 2, 256 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 255, 31 -> 0xe2bfe95c5d7067567402dd9d7235fc088ac84eab8113bf8d7e3c288d2f1eff
// unsigned(uint256,uint256): 256, 32 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 306, 31 -> 0xfc4dff201eb5198c868f2c526e64d0f9d329b784b6353665b6636d5480000000
// unsigned(uint256,uint256): 307, 31 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 10, 77 -> 0xdd15fe86affad91249ef0eb713f39ebeaa987b6e6fd2a0000000000000000000
// unsigned(uint256,uint256): 10, 78 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 11, 77 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 2, 78 -> 0x40000000000000000000
// unsigned(uint256,uint256): 0, 78 -> 0
// unsigned(uint256,uint256): 3, 161 -> 0x90e7a7d36283c4589cff2b2b8d32d43e1eeb4315dc9ac9ead2ceaacca8492983
// unsigned(uint256,uint256): 3, 162 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 340282366920938463463374607431768211456, 2 -> FAILURE, hex"4e487b71", 17
// unsigned(uint256,uint256): 340282366920938463463374607431768211455, 2 -> 0xfffffffffffffffffffffffffffffffe00000000000000000000000000000001
// unsigned(uint256,uint256): -1, 1 -> -1
// signed(int256,uint256): -2, 255 -> left(0x80)
// signed(int256,uint256): 2, 255 -> FAILURE, hex"4e487b71", 17
// signed(int256,uint256): -2, 256 -> FAILURE, hex"4e487b71", 17
// signed(int256,uint256): -1, -1 -> -1
// signed(int256,uint256): -1, 2 -> 1
// signed(int256,uint256): 0, 3 -> 0
// signed(int256,uint256): -3, 5 -> -243
// signed(int256,uint256): -57896044618658097711785492504343953926634992332820282019728792003956564819968, 1 -> left(0x80)
// signed(int256,uint256): -57896044618658097711785492504343953926634992332820282019728792003956564819968, 2 -> FAILURE, hex"4e487b71", 17
// signed(int256,uint256): -8, 85 -> left(0x80)
// narrow(int8,uint256): -2, 7 -> -128
// narrow(int8,uint256): 2, 7 -> FAILURE, hex"4e487b71", 17
// narrow(int8,uint256): -11, 2 -> 121
// narrow(int8,uint256): -12, 2 -> FAILURE, hex"4e487b71", 17
// ofTen(uint256): 77 -> 0xdd15fe86affad91249ef0eb713f39ebeaa987b6e6fd2a0000000000000000000
// ofTen(uint256): 78 -> FAILURE, hex"4e487b71", 17
// ofMinusTwo(uint256): 255 -> left(0x80)
// ofMinusTwo(uint256): 256 -> FAILURE, hex"4e487b71", 17
// fifth(uint64): 7131 -> 18439629140666724651
// fifth(uint64): 7132 -> FAILURE, hex"4e487b71", 17
// square(int16): -181 -> 32761
// square(int16): -182 -> FAILURE, hex"4e487b71", 17
// wrapping(uint8,uint256): 3, 100 -> 209
