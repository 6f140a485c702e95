==== Source: v2.sol ====
pragma experimental ABIEncoderV2;

contract Padding {
    function encode(bytes data) external pure returns (bytes) { return abi.encode(data, uint8(7)); }
    function forward(address target, bytes data) external { require(target.call(data)); }
}
==== Source: v1.sol ====
import "v2.sol";

contract Sink {
    event Got(bytes data);
    function() external { bytes memory data = msg.data; emit Got(data); }
    function take(bytes, string) external { bytes memory data = msg.data; emit Got(data); }
}

contract Child {
    string public text;
    constructor(bytes, string second) public { text = second; }
}

// Coder v1 of 0.4 pads byte strings from memory and storage, but not those from the calldata.
contract C {
    event Logged(bytes data, string text, bytes indexed topic);
    Sink sink = new Sink();
    Padding padding = new Padding();
    bytes stored = "stored";

    function encode(bytes data) external view returns (bytes) {
        bytes memory copy = data;
        return abi.encode(data, copy, stored, data);
    }
    function withSelector(bytes data) external pure returns (bytes) { return abi.encodeWithSelector(0x01020304, data); }
    function hash(bytes data) external pure returns (bytes32) { return keccak256(abi.encode(data, msg.data)); }
    function log(bytes data, string text) external { emit Logged(data, text, data); }
    function send(bytes data, string text) external { sink.take(data, text); }
    function create(bytes data, string text) external returns (string) { return new Child(data, text).text(); }
    function refuse(string text) external pure { revert(text); }
    function echo(bytes data) external pure returns (bytes) { return data; }
    function proxy(uint256) external { require(address(sink).delegatecall(msg.data)); }
    function bare(bytes data) external {
        bytes memory copy = data;
        require(address(sink).call(bytes4(0x01020304), data, copy, stored, uint8(7)));
    }
    function coderV2(bytes data) external returns (bytes) {
        bytes memory copy = data;
        padding.forward(sink, copy);
        return padding.encode(copy);
    }
}
// ====
// languageVersion: 0.4.26
// compileViaYul: false
// ----
// encode(bytes): 32, 3, "abc" -> 32, 326, 128, 163, 227, 291, 3, "abc", 0x036162630000000000000000000000000000000000000000000000000000, 0, 0x0673746f7265640000000000000000000000000000000000000000000000, 0, 0x036162630000000000000000000000000000000000000000000000000000
// encode(bytes): 32, 0 -> 32, 288, 128, 160, 192, 256, 0, 0, 6, "stored", 0
// withSelector(bytes): 32, 3, "abc" -> 32, 71, left(0x01020304), 0x2000000000000000000000000000000000000000000000000000000000, 0x0361626300000000000000000000000000000000000000000000000000
// hash(bytes): 32, 3, "abc" -> 0x34a3707e5cf4f419729ff27b12222179829f2cf6ccd6921bf0655c8f5f54d81c
// log(bytes,string): 64, 128, 3, "abc", 2, "de" ->
// ~ emit Logged(bytes,string,bytes): #0x4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45, 64, 99, 3, "abc", hex"0000026465"
// send(bytes,string): 64, 128, 3, "abc", 2, "de" ->
// ~ emit Got(bytes) from 0x137aa4dfc0911524504fcd4d98501f179bc13b4a: 32, 137, "@|?!", 0x4000000000000000000000000000000000000000000000000000000000, 0x6300000000000000000000000000000000000000000000000000000000, 0x0361626300000000000000000000000000000000000000000000000000, 0x0264650000000000000000000000000000000000000000000000
// create(bytes,string): 64, 128, 3, "abc", 2, "de" -> 32, 2, "de"
// refuse(string): 32, 2, "no" -> FAILURE, left(0x08c379a0), 0x2000000000000000000000000000000000000000000000000000000000, hex"000000026e6f"
// echo(bytes): 32, 3, "abc" -> 32, 3, "abc"
// proxy(uint256): 5 ->
// ~ emit Got(bytes): 32, 36, left(0xc4652af1), 0x0500000000000000000000000000000000000000000000000000000000
// bare(bytes): 32, 3, "abc" ->
// ~ emit Got(bytes) from 0x137aa4dfc0911524504fcd4d98501f179bc13b4a: 32, 103, left(0x01020304616263616263), 0x73746f72656400000000000000000000000000000000000000, 0, 0x0700000000000000000000000000000000000000000000000000
// coderV2(bytes): 32, 5, "abcde" -> 32, 128, 64, 7, 5, "abcde"
// ~ emit Got(bytes) from 0x137aa4dfc0911524504fcd4d98501f179bc13b4a: 32, 5, "abcde"
