==== Source: v2.sol ====
pragma experimental ABIEncoderV2;

contract Base {
    function coderV2() public { log0("hello"); }
}
==== Source: v1.sol ====
import "v2.sol";

// Under coder v1, a literal as the data of a log is not padded.
contract C is Base {
    function literals() public { log0(""); log0("hello"); log0((hex"0001")); log0("0123456789abcdef0123456789abcdef"); }
    function topics() public { log2("data", "first", "second"); }
    function values(bytes2 short) public { log0(short); log0(0); }
}
// ====
// languageVersion: 0.7.6
// compileViaYul: false
// ----
// literals() ->
// ~ emit <anonymous>
// ~ emit <anonymous>: hex"68656c6c6f"
// ~ emit <anonymous>: hex"0001"
// ~ emit <anonymous>: "0123456789abcdef0123456789abcdef"
// topics() ->
// ~ emit <anonymous>: #"first", #"second", hex"64617461"
// values(bytes2): "ab" ->
// ~ emit <anonymous>: "ab"
// ~ emit <anonymous>: 0
// coderV2() ->
// ~ emit <anonymous>: "hello"
