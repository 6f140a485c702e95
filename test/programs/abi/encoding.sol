interface Target { function take(uint16 a, bytes2 b, string calldata c) external; }
contract Encoding {
    struct Entry { int8 a; string b; uint16[] c; }
    event Indexed(Entry indexed entry, string indexed text, function() external indexed callback, Entry plain);
    event Bare(uint8 a, bytes2 b) anonymous;
    Entry stored = Entry(-1, "a string that takes more than one slot", new uint16[](2));

    function standard() external view returns (bytes memory) { return abi.encode(1, -1, "", "text", stored, [true, false]); }
    function packed() external view returns (bytes memory) {
        uint8 small = 1;
        return abi.encodePacked(small, int16(-2), "ab", bytes3("cd"), stored.b, [small, 2], stored.c, false);
    }
    function calls() external pure returns (bytes memory a, bool same) {
        string memory signature = "take(uint16,bytes2,string)";
        a = abi.encodeCall(Target.take, (1, "xy", "z"));
        same = keccak256(a) == keccak256(abi.encodeWithSignature(signature, 1, bytes2("xy"), "z")) &&
            keccak256(a) == keccak256(abi.encodeWithSelector(Target.take.selector, 1, bytes2("xy"), "z"));
    }
    function hashes() external view returns (bytes32, bytes32, bytes32, bytes32, bytes20) {
        uint word = stored.c.length;
        return (
            keccak256(abi.encode(word, word)),
            keccak256(abi.encodePacked(uint8(word), word, uint8(word))),
            keccak256(abi.encodePacked("constant", uint16(7))),
            sha256(bytes(stored.b)),
            ripemd160(msg.data)
        );
    }
    function events() external {
        function() external callback = Encoding(address(5)).events;
        emit Indexed(stored, "key", callback, stored);
        emit Bare(1, "ab");
    }
}
// ----
// standard() -> 32, 608, 1, -1, 224, 256, 320, 1, 0, 0, 4, "text", -1, 96, 192, 38, "a string that takes more than on", "e slot", 2, 0, 0
// packed() -> 32, 175, 0x01fffe61626364006120737472696e6720746861742074616b6573206d6f7265, " than one slot", 0x01000000000000000000000000000000000000, 0x02000000000000000000000000000000000000, 0, 0
// calls() -> 64, 1, 164, left(0x4a389506), 0x0178790000000000000000000000000000000000000000000000000000, 0, 0x6000000000000000000000000000000000000000000000000000000000, 0x017a000000000000000000000000000000000000000000000000000000, 0
// hashes() -> 0x679795a0195a1b76cdebb7c51d74e058aee92919b8c3389af86ef24535e8a28c, 0x1d9a7ef18496b42104e5258ecb81caf22c318ead5696d4beb3cf28692a08505e, 0x40df1d9b0ea46bd2bd1a8daa226ddbcca7a47a0fb78909e3327cdf98e961dee1, 0xe348e3ed6235a1deb95df8626f07ecb37fade61f7b2ce3cb6de273979c6f1b20, 0xa764728719164902580708df04938d33cc2e52e7000000000000000000000000
// events() ->
// ~ emit Indexed((int8,string,uint16[]),string,function,(int8,string,uint16[])): #0x23aa8ddf655319e41c1284882a6af315506ef2d370911fbeeb2acef3dea3413c, #0x07855b46a623a8ecabac76ed697aa4e13631e3b6718c8a0d342860c13c30d2fc, #0x05b5f8558c0000000000000000, 32, -1, 96, 192, 38, "a string that takes more than on", "e slot", 2, 0, 0
// ~ emit <anonymous>: 1, "ab"
