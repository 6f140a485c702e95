contract CoderV1 {
    enum Side { Left, Right }
    mapping(Side => uint) public table;
    function cleaned(uint8 a, bool b, Side c) public pure returns (uint x, uint y, uint z) { assembly { x := a y := b z := c } }
    function element(uint8[] calldata a, Side[] calldata b) public pure returns (uint8, Side) { return (a[0], b[0]); }
    function echo(uint8[] memory a) public pure returns (uint8[] memory) { return a; }
    function grid(uint16[2][] calldata a) public pure returns (uint16[2][] memory) { return a; }
    function decoded(bytes memory data) public pure returns (bytes memory) { return abi.decode(data, (bytes)); }
}
// ====
// ABIEncoderV1Only: true
// revertStrings: debug
// ----
// table(uint8): 9 -> 0
// cleaned(uint8,bool,uint8): 0x1ff, 2, 0x105 -> 255, 1, 5
// cleaned(uint8,bool,uint8): 1, 1 -> FAILURE, hex"08c379a0", 32, 18, "Calldata too short"
// element(uint8[],uint8[]): 0x40, 0x80, 1, 0x1ff, 1, 1 -> 255, 1
// element(uint8[],uint8[]): 0x40, 0x80, 1, 0x1ff, 1, 2 -> FAILURE, hex"08c379a0", 32, 17, "Enum out of range"
// echo(uint8[]): 0x20, 1, 0x1ff -> 32, 1, 511
// echo(uint8[]): 0x20, 2, 1 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid d", "ata pointer"
// echo(uint8[]): 0x40, 2 -> FAILURE, hex"08c379a0", 32, 43, "ABI calldata decoding: invalid h", "ead pointer"
// grid(uint16[2][]): 0x20, 1, 3, 4 -> 32, 1, 3, 4
// decoded(bytes): 0x20, 0x60, 0x20, 1, "x" -> 32, 1, "x"
// decoded(bytes): 0x20, 0x40, 0x20, 1 -> FAILURE, hex"08c379a0", 32, 40, "ABI memory decoding: invalid dat", "a length"
// decoded(bytes): 0x20, 0x20, 0x20 -> FAILURE, hex"08c379a0", 32, 39, "ABI memory decoding: invalid dat", "a start"
