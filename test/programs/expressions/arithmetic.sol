contract Arithmetic {
    function add8(uint8 a, uint8 b) public pure returns (uint8) { return a + b; }
    function sub8(int8 a, int8 b) public pure returns (int8) { return a - b; }
    function mul136(uint136 a, uint136 b) public pure returns (uint136) { return a * b; }
    function mul200(int200 a, int200 b) public pure returns (int200) { return a * b; }
    function div16(int16 a, int16 b) public pure returns (int16, int16) { return (a / b, a % b); }
    function negate(int8 a) public pure returns (int8) { return -a; }
    function wrap(int8 a, int8 b) public pure returns (int8, int8, int8) { unchecked { return (a * b, a / b, -a); } }
    function shifts(int16 a, uint8 n) public pure returns (int16, int16, bytes2) { return (a << n, a >> n, bytes2(uint16(a)) >> n); }
    function modular(uint m) public pure returns (uint, uint) { return (addmod(type(uint).max, 2, m), mulmod(2**255, 4, m)); }
    function widen(int8 a, uint8 b) public pure returns (int, bytes4, bool) { return (a + int16(uint16(b)), bytes1(b), a < 0); }
}
// ----
// add8(uint8,uint8): 200, 55 -> 255
// add8(uint8,uint8): 200, 56 -> FAILURE, hex"4e487b71", 17
// add8(uint8,uint8): 256, 0 -> FAILURE
// sub8(int8,int8): -100, 28 -> -128
// sub8(int8,int8): -100, 29 -> FAILURE, hex"4e487b71", 17
// sub8(int8,int8): 0, -128 -> FAILURE, hex"4e487b71", 17
// mul136(uint136,uint136): 0x100000000000000000000000000000000, 0x100000000000000000000000000000000 -> FAILURE, hex"4e487b71", 17
// mul136(uint136,uint136): 0x100000000000000000000000000000000, 255 -> 0xff00000000000000000000000000000000
// mul200(int200,int200): -1, -803469022129495137770981046170581301261101496891396417650688 -> FAILURE, hex"4e487b71", 17
// mul200(int200,int200): -3, 7 -> -21
// div16(int16,int16): -7, 2 -> -3, -1
// div16(int16,int16): -32768, -1 -> FAILURE, hex"4e487b71", 17
// div16(int16,int16): 1, 0 -> FAILURE, hex"4e487b71", 18
// negate(int8): -128 -> FAILURE, hex"4e487b71", 17
// negate(int8): 127 -> -127
// wrap(int8,int8): -128, -1 -> -128, -128, -128
// shifts(int16,uint8): -5, 1 -> -10, -3, left(0x7ffd)
// shifts(int16,uint8): 0x4001, 1 -> -32766, 8192, " "
// shifts(int16,uint8): -5, 255 -> 0, -1, 0
// modular(uint256): 7 -> 3, 4
// modular(uint256): 0 -> FAILURE, hex"4e487b71", 18
// widen(int8,uint8): -2, 200 -> 198, left(0xc8), 1
