contract ByteStrings {
    bytes public data;
    bytes other;
    mapping(string => uint) public byName;

    function set(bytes calldata value) public { data = value; }
    function setLength(uint length) public returns (bytes32) {
        bytes memory value = new bytes(length);
        for (uint i; i < length; i++) value[i] = bytes1(uint8(i + 1));
        data = value;
        other = data;
        return keccak256(other);
    }
    function push(uint count) public { for (uint i; i < count; i++) if (i % 2 == 0) data.push(0xaa); else data.push() = 0xbb; }
    function pop(uint count) public { for (uint i; i < count; i++) data.pop(); }
    function swap(uint i, uint j) public returns (bytes4) { (data[i], data[j]) = (data[j], data[i]); return bytes4(data); }
    function key(string calldata name) public returns (uint) { byName["fixed"] = 1; byName[name] += 2; return byName[string(data)]; }
    function corrupt(uint word) public returns (uint) { assembly { sstore(data.slot, word) } return data.length; }
    function clear() public { delete data; other = ""; }
}
// ----
// setLength(uint256): 30 -> 0x089afc7503186aaa3d98bc8c30db6ad29cf12970eb6763166875fa3a9b6fd6b0
// push(uint256): 3 ->
// data() -> 32, 33, 0x0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1eaabb, left(0xaa)
// swap(uint256,uint256): 0, 32 -> left(0xaa020304)
// swap(uint256,uint256): 0, 33 -> FAILURE, hex"4e487b71", 50
// pop(uint256): 3 ->
// data() -> 32, 30, 0xaa02030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e0000
// swap(uint256,uint256): 1, 29 -> left(0xaa1e0304)
// setLength(uint256): 97 -> 0x0d68bf55a05357de85ba1b8d39eacc85618873e92c87ece1e2fa49bd94211f13
// setLength(uint256): 64 -> 0xb74da14078c7293345fc8d63e3963a54d648795d5abcc1f1150f8bdd70f2a5f1
// pop(uint256): 1 ->
// push(uint256): 2 ->
// data() -> 32, 65, 0x0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f20, 0x2122232425262728292a2b2c2d2e2f303132333435363738393a3b3c3d3e3faa, left(0xbb)
// setLength(uint256): 31 -> 0x6e26272c6bbaf8a0e0a2492bf584b1892841ae3a42774649577456a93ce4139c
// pop(uint256): 32 -> FAILURE, hex"4e487b71", 49
// corrupt(uint256): 0x3f -> FAILURE, hex"4e487b71", 34
// corrupt(uint256): 0x40 -> FAILURE, hex"4e487b71", 34
// clear() ->
// storageEmpty -> 1
// set(bytes): 0x20, 5, "fixed with dirt after it" ->
// key(string): 0x20, 5, "fixed" -> 3
// byName(string): 0x20, 5, "fixed" -> 3
