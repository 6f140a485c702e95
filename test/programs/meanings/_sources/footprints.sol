// What an operation leaves in memory: the bytes that it allocates, the scratch space, and a hash of all that follows.
contract Footprints {
    struct Pair { uint number; bytes text; }
    event Note(string indexed key, uint value);
    string constant NAME = "name";
    uint seed = 7;
    bytes short = "short";
    bytes other;
    Pair pair;
    mapping(string => uint) byName;

    modifier traced() {
        uint start;
        assembly { start := mload(0x40) mstore(0, 1) mstore(32, 2) }
        _;
        assembly {
            let allocated := sub(mload(0x40), start)
            mstore(0x60, and(keccak256(start, 0x200), 0xffffffff))
            mstore(0x40, allocated)
            return(0, 0x80)
        }
    }
    function echo(uint x) external pure returns (uint) { return x; }
    function surplus() external pure returns (uint) { assembly { return(0x80, 65) } }
    function fail() external pure { assert(false); }

    function hashOfEncoding() external traced { keccak256(abi.encode(seed, seed)); }
    function hashOfPacked() external traced { keccak256(abi.encodePacked(uint8(seed), "ab")); }
    function hashOfConstant() external traced { keccak256(bytes(NAME)); }
    function hashOfCalldata() external traced { keccak256(msg.data); }
    function hashOfStored() external traced { keccak256(short); }
    function sha() external traced { sha256(msg.data); }
    function ripemd() external traced { ripemd160("abc"); }
    function recovery() external traced { ecrecover(0, 27, 0, 0); }
    function signature() external traced { abi.encodeWithSignature(NAME, seed); }
    function selectorAlone() external traced { abi.encodeWithSelector(0x01020304); }
    function packedText() external traced { abi.encodePacked("abc"); }
    function ignoredData() external traced { address(4).call(abi.encode(seed)); }
    function callWithResult() external traced { this.echo(seed); }
    function callWithSurplus() external traced { this.surplus(); }
    function caughtPanic() external traced { try this.fail() {} catch Panic(uint) {} }
    function logged() external traced { emit Note("key", seed); }
    function constantReason() external traced { require(seed > 0, NAME); }
    function literalKey() external traced { byName["key"] = 1; }
    function storedText() external traced { other = "abc"; }
    function storedCopy() external traced { other = short; }
    function declaredPair() external traced { (bytes memory a, bytes memory b) = ("abc", short); }
    function storedStruct() external traced { pair = Pair(seed, "abc"); }
}
