pragma experimental solstice;

/// The code after `_` uses the scratch space, free memory and return data, and changes what was read.
contract Kept {
    struct Pair { uint128 left; string right; }
    uint256 public count;
    Pair public pair = Pair(3, "three");
    mapping(uint256 => uint256) private table;

    contract modifier busy {
        uint256[] memory before = new uint256[](2);
        before[1] = 9;
        _;
        require(before[1] == 9);
        table[count++] = uint256(keccak256(abi.encode(before, "padding that fills several words of memory")));
        assembly ("memory-safe") { mstore(0, not(0)) mstore(32, not(0)) mstore(mload(64), not(0)) }
        (bool success, ) = address(4).call(new bytes(300));
        require(success);
    }

    function nothing() external {}
    function words() external returns (uint8, int8, bytes2) { return (1, -2, "ab"); }
    function text() external returns (string memory) { return "kept"; }
    function list(uint256[] calldata given) external returns (uint256[] calldata, uint256[2] memory) {
        return (given, [uint256(5), 6]);
    }
    fallback(bytes calldata) external returns (bytes memory) { return "raw"; }
}
// ----
// count() -> 0
// count() -> 1
// nothing() ->
// words() -> 1, -2, "ab"
// text() -> 0x20, 4, "kept"
// list(uint256[]): 0x20, 1, 8 -> 0x60, 5, 6, 1, 8
// pair() -> 3, 0x40, 5, "three"
// (): hex"01" -> hex"726177"
