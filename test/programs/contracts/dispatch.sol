contract Dispatch {
    uint public received;
    // Its selector, 0x00000000, is what calldata of under four bytes is padded to.
    function wycpnbqcyf() external pure returns (uint) { return 7; }
    function paid() external payable returns (uint) { return msg.value; }
    receive() external payable { received += msg.value; }
    fallback(bytes calldata input) external returns (bytes memory) { return abi.encode(input.length); }
}
// ----
// wycpnbqcyf() -> 7
// paid() -> 0
// (): hex"000000" -> 3
// (): hex"0102030405" -> 5
// (), 3 wei ->
// (), 3 wei: hex"01" -> FAILURE
// received() -> 3
// received(), 1 wei -> FAILURE
// paid(), 2 wei -> 2
