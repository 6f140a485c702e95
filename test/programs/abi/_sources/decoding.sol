contract Decoding {
    enum Side { Left, Right }
    struct Item { uint8 id; bytes data; }
    function values(address, bool, int8, bytes2, Side) public pure returns (bool) { return true; }
    function inMemory(bytes memory data) public pure returns (uint) { return data.length; }
    function inCalldata(uint[] calldata words) public pure returns (uint) { return words.length; }
    function items(Item[] memory list) public pure returns (Item[] memory) { return list; }
    function lazyItems(Item[] calldata list, uint i) public pure returns (uint8, bytes calldata) { return (list[i].id, list[i].data); }
    function echo(Item[] calldata list) public pure returns (Item[] calldata) { return list; }
    function pair(bytes[2] memory both) public pure returns (uint) { return both[1].length; }
    function slice(bytes calldata data, uint from, uint to) public pure returns (bytes calldata) { return data[from:to]; }
    function decoded(bytes calldata data) public pure returns (uint8, string memory) { return abi.decode(data, (uint8, string)); }
    function noCode() public { Decoding(address(0x1234)).noCode(); }
}
