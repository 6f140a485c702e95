// The callee returns whatever bytes it is told to, and the caller decodes them.
interface Typed {
    struct Point { uint8 x; int16 y; }
    function text(bytes calldata) external view returns (string memory);
    function words(bytes calldata) external view returns (uint[] memory);
    function point(bytes calldata) external view returns (Point memory);
    function flags(bytes calldata) external view returns (bool[5] memory);
}
contract Echo {
    fallback(bytes calldata input) external returns (bytes memory) { return abi.decode(input[4:], (bytes)); }
}
library Slots {
    function same(uint[2] storage pair) external pure returns (uint[2] storage) { return pair; }
}
contract Results {
    Typed echo = Typed(address(new Echo()));
    uint first;
    uint[2] pair = [3, 4];

    function text(bytes calldata data) public view returns (string memory result, bytes32 word, uint[1] memory later) {
        result = echo.text(data);
        later = [type(uint).max];
        if (bytes(result).length > 0) assembly ("memory-safe") { word := mload(add(result, 32)) }
    }
    function words(bytes calldata data) public view returns (uint[] memory) { return echo.words(data); }
    function point(bytes calldata data) public view returns (Typed.Point memory) { return echo.point(data); }
    function flags(bytes calldata data) public view returns (bool[5] memory) { return echo.flags(data); }
    function pointer() external view returns (uint) { return Slots.same(pair)[1]; }
}
// ----
// library: Slots
// pointer() -> 4
// text(bytes): 0x20, 0x60, 0x20, 2, "dirty padding" -> 96, "di", -1, 2, "di"
// text(bytes): 0x20, 0x42, 0x20, 2, "ab" -> 96, "ab", -1, 2, "ab"
// text(bytes): 0x20, 0x41, 0x20, 2, "ab" -> FAILURE
// text(bytes): 0x20, 0x20, 0 -> 96, 0, -1, 0
// text(bytes): 0x20, 0x1f, 0 -> FAILURE
// text(bytes): 0x20, 0x40, 0x21, 0 -> FAILURE
// text(bytes): 0x20, 0x40, -1, 0 -> FAILURE
// text(bytes): 0x20, 0x40, 0x20, -1 -> FAILURE, hex"4e487b71", 65
// words(bytes): 0x20, 0x80, 0x20, 2, 7, 8 -> 32, 2, 7, 8
// words(bytes): 0x20, 0x7f, 0x20, 2, 7, 8 -> FAILURE
// words(bytes): 0x20, 0x40, 0x20, 0x800000000000000 -> FAILURE, hex"4e487b71", 65
// point(bytes): 0x20, 0x40, 1, -2 -> 1, -2
// point(bytes): 0x20, 0x40, 256, -2 -> FAILURE
// point(bytes): 0x20, 0x3f, 1, -2 -> FAILURE
// flags(bytes): 0x20, 0xa0, 1, 0, 1, 0, 1 -> 1, 0, 1, 0, 1
// flags(bytes): 0x20, 0xa0, 1, 0, 1, 0, 2 -> FAILURE
