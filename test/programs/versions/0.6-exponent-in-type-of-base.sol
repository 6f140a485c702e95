// In 0.6 the exponent is converted to the type of the base, and may lose bits.
contract C {
    function narrow(uint8 a, uint256 b) public pure returns (uint256) { return a ** b; }
    function signed(int8 a, uint256 b) public pure returns (int256) { return a ** b; }
    function signedByByte(int8 a, uint8 b) public pure returns (int256) { return a ** b; }
    function literal(uint8 a) public pure returns (uint256) { return a ** 257; }
    function signedLiteral(int8 a) public pure returns (int256) { return a ** 256; }
    function ofLiteral(uint16 b) public pure returns (uint256) { return 2 ** b; }
    function wide(uint256 a, uint8 b) public pure returns (uint256) { return a ** b; }
}
// ====
// languageVersion: 0.6.12
// ----
// narrow(uint8,uint256): 2, 256 -> 1
// narrow(uint8,uint256): 2, 259 -> 8
// narrow(uint8,uint256): 0, 256 -> 1
// signed(int8,uint256): -2, 259 -> -8
// signed(int8,uint256): 3, 255 -> -85
// signed(int8,uint256): 2, 128 -> 0
// signedByByte(int8,uint8): 3, 131 -> 27
// literal(uint8): 2 -> 2
// signedLiteral(int8): 2 -> 1
// ofLiteral(uint16): 9 -> 512
// ofLiteral(uint16): 259 -> 0
// wide(uint256,uint8): 2, 255 -> left(0x80)
