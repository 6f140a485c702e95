pragma experimental ABIEncoderV2;

// From this release on, an empty byte string from storage has no padding.
contract C {
    struct Inner { string text; }
    struct Outer { bytes data; Inner inner; }
    event Logged(string text, uint256 number);
    event Indexed(string indexed text, string[2] indexed texts, Outer indexed outer);
    string public text;
    string[2] public texts;
    Outer public outer;

    function set(string memory value) public { text = value; }
    function encode() public view returns (bytes memory) { return abi.encode(text, text); }
    function nested() public view returns (bytes memory) { return abi.encode(texts, outer); }
    function packed() public view returns (bytes memory) { return abi.encodePacked(text, uint8(1)); }
    function copied() public view returns (string memory) { return text; }
    function log() public { emit Logged(text, 1); emit Indexed(text, texts, outer); }
    function refuse() public view { revert(text); }
    function size(string memory, string memory) public pure returns (uint256) { return msg.data.length; }
    function send() public view returns (uint256) { return this.size(text, text); }
}
// ====
// languageVersion: 0.8.15
// EVMVersion: =london
// ----
// encode() -> 32, 128, 64, 96, 0, 0
// nested() -> 32, 352, 64, 192, 64, 96, 0, 0, 64, 96, 0, 32, 0
// packed() -> 32, 1, left(0x01)
// copied() -> 32, 0
// log() ->
// ~ emit Logged(string,uint256): 64, 1, 0
// ~ emit Indexed(string,string[2],(bytes,(string))): #0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470, #0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470, #0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470
// refuse() -> FAILURE, hex"08c379a0", 32, 0
// send() -> 132
// text() -> 32, 0
// texts(uint256): 1 -> 32, 0
// outer() -> 64, 96, 0, 32, 0
// set(string): 0x20, 1, "a" ->
// encode() -> 32, 192, 64, 128, 1, "a", 1, "a"
// send() -> 196
