pragma experimental solstice;

/// The modifier sees calls that the dispatcher would refuse.
contract Early {
    contract modifier first view {
        if (msg.value == 1) return;
        if (msg.sig == 0x11111111) revert("unknown");
        if (msg.data.length == 5) assembly { mstore(0, 5) return(0, 32) }
        _;
    }
    function twice(uint256 x) external pure returns (uint256) { return 2 * x; }
}
// ----
// twice(uint256): 4 -> 8
// twice(uint256), 1 wei: 4 ->
// twice(uint256), 2 wei: 4 -> FAILURE
// twice(uint256): hex"00" -> 5
// twice(uint256): hex"0000" -> FAILURE
// (): hex"11111111" -> FAILURE, hex"08c379a0", 0x20, 7, "unknown"
// (): hex"22222222" -> FAILURE
// () -> FAILURE
// balance -> 1
