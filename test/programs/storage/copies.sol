contract Copies {
    struct Packed { int8 a; bytes3 b; bool c; address d; uint e; uint16[3] f; string g; }
    struct Tree { uint value; Tree[] children; }
    uint24[] narrow;
    uint40[13] wide;
    int16[] small;
    int64[] large;
    Packed[] list;
    Packed public single;
    uint[][] rows;
    Tree tree;
    function() external returns (uint, uint)[] callbacks;

    function widen() external returns (uint40[13] memory, int64[] memory) {
        for (uint i; i < 13; i++) wide[i] = 9;
        wide = [uint24(1), 2, 3, 4, 5, 6, 7];
        small = [int16(-1), 2, -3, 4, -5];
        large = small;
        return (wide, large);
    }
    function structs() external returns (Packed memory) {
        list.push(Packed(-1, "abc", true, address(7), 8, [uint16(1), 2, 3], "a string that takes more than one slot"));
        list.push(list[0]);
        Packed memory copy = list[1];
        copy.g = "short";
        single = list[0] = copy;
        list.pop();
        return single;
    }
    function ownPart() external returns (uint, uint) {
        tree.children.push().value = 2;
        tree.children[0].children.push().value = 3;
        tree = tree.children[0];
        return (tree.value, tree.children[0].value);
    }
    function functions() external returns (bool) {
        callbacks = [this.ownPart, this.ownPart];
        function() external returns (uint, uint)[] memory copy = callbacks;
        return copy[1] == this.ownPart;
    }
    function store(uint24[] calldata values) public returns (uint24[] memory, bytes32) {
        narrow = values;
        return (narrow, keccak256(abi.encodePacked(narrow)));
    }
    function storeRows(uint[][] memory values) public returns (bytes memory) { rows = values; return abi.encode(rows); }
    function clear() public {
        delete narrow; delete wide; delete small; delete large; delete list; delete single; delete rows; delete tree; delete callbacks;
    }
}
// ----
// widen() -> 1, 2, 3, 4, 5, 6, 7, 0, 0, 0, 0, 0, 0, 448, 5, -1, 2, -3, 4, -5
// structs() -> 32, -1, "abc", 1, 7, 8, 1, 2, 3, 288, 5, "short"
// ownPart() -> 2, 3
// functions() -> 1
// single() -> -1, "abc", 1, 7, 8, 192, 5, "short"
// store(uint24[]): 0x20, 11, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 -> 64, 0xc4d974d567fdb06793c7d58a75bf886c085c812d986b8c12f56f9f0ad9e0f486, 11, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
// store(uint24[]): 0x20, 2, 5, 6 -> 64, 0xbfd358e93f18da3ed276c3afdbdba00b8f0b6008a03476a6a86bd6320ee6938b, 2, 5, 6
// store(uint24[]): 0x20, 1, 0x1000000 -> FAILURE
// storeRows(uint256[][]): 0x20, 2, 0x40, 0xa0, 2, 1, 2, 1, 3 -> 32, 288, 32, 2, 64, 160, 2, 1, 2, 1, 3
// storeRows(uint256[][]): 0x20, 1, 0x20, 1, 4 -> 32, 160, 32, 1, 32, 1, 4
// clear() ->
// storageEmpty -> 1
