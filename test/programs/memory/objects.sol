contract Objects {
    struct Inner { uint8 a; bytes data; }
    struct Outer { Inner inner; uint[2] pair; Inner[] many; function() external callback; }

    function zeros() external pure returns (Outer memory outer, uint[2][2] memory grid) {}
    function distinct() external pure returns (uint, uint) {
        Outer[] memory list = new Outer[](2);
        list[0].pair[1] = 5;
        return (list[0].pair[1], list[1].pair[1]);
    }
    function aliased() external pure returns (uint, uint) {
        Inner memory a = Inner(1, "");
        Inner memory b = a;
        b.a = 2;
        delete a;
        return (a.a, b.a);
    }
    function bytesInPlace() external pure returns (bytes memory data, bytes1 last) {
        data = "a text that is longer than sixty-four bytes, and so is copied from the code";
        data[0] = "A";
        delete data[1];
        last = data[data.length - 1];
    }
    function joined() external pure returns (string memory, bytes memory) {
        string memory middle = "-";
        return (string.concat("left", middle, "", "right"), bytes.concat(bytes2(0x0102), bytes(middle), msg.data));
    }
    function result(uint path) public pure returns (uint[2] memory pair) {
        if (path == 0) return [uint(1), 2];
        if (path == 1) pair = [uint(3), 4];
        else if (path == 2) pair[1] = 5;
    }
    function assigned(bool first) public pure returns (uint[2] memory pair) {
        if (first) pair = [uint(1), 2];
        else (pair, ) = ([uint(3), 4], 0);
        pair[0] += 10;
    }
    function unnamed(bool early) public pure returns (uint[2] memory) { if (early) return [uint(1), 2]; }
    function at(uint length, uint index) public pure returns (uint) { return new uint[](length)[index]; }
}
// ----
// zeros() -> 160, 0, 0, 0, 0, 160, 0, 0, 256, 0, 0, 64, 0, 0
// distinct() -> 5, 0
// aliased() -> 0, 2
// bytesInPlace() -> 64, "e", 75, 0x4100746578742074686174206973206c6f6e676572207468616e207369787479, "-four bytes, and so is copied fr", "om the code"
// joined() -> 64, 128, 10, "left-right", 7, left(0x01022daf2b4ee2)
// result(uint256): 0 -> 1, 2
// result(uint256): 1 -> 3, 4
// result(uint256): 2 -> 0, 5
// result(uint256): 3 -> 0, 0
// assigned(bool): true -> 11, 2
// assigned(bool): false -> 13, 4
// unnamed(bool): true -> 1, 2
// unnamed(bool): false -> 0, 0
// at(uint256,uint256): 2, 1 -> 0
// at(uint256,uint256): 2, 2 -> FAILURE, hex"4e487b71", 50
// at(uint256,uint256): 0x10000000000000000, 0 -> FAILURE, hex"4e487b71", 65
