pragma experimental solstice;

library Tally {
    contract modifier gate view { if (msg.data.length > 36) return; require(uint8(msg.data[35]) != 13, "unlucky"); _; }
    function write(uint256 x) external returns (uint256) { assembly { sstore(0, x) } return x; }
    function read(uint256 x) external pure returns (uint256) { return x + 1; }
    function inlined(uint256 x) internal pure returns (uint256) { return x; }
}
contract User {
    function write(uint256 x) external returns (uint256) { return Tally.write(x); }
    function inlined(uint256 x) external pure returns (uint256) { return Tally.inlined(x); }
    function direct(string memory signature, uint256 x, bytes memory more) private returns (bool, uint256) {
        (bool success, bytes memory data) = address(Tally).call(bytes.concat(abi.encodeWithSignature(signature, x), more));
        return (success, data.length);
    }
    function directWrite(uint256 x) external returns (bool, uint256) { return direct("write(uint256)", x, ""); }
    function directSkippedWrite() external returns (bool, uint256) { return direct("write(uint256)", 1, "more"); }
    function directRead(uint256 x) external returns (bool, uint256) { return direct("read(uint256)", x, ""); }
}
// ----
// library: Tally
// write(uint256): 5 -> 5
// write(uint256): 13 -> FAILURE, hex"08c379a0", 0x20, 7, "unlucky"
// inlined(uint256): 13 -> 13
// directWrite(uint256): 13 -> false, 0
// directSkippedWrite() -> false, 0
// directRead(uint256): 1 -> true, 32
// directRead(uint256): 13 -> false, 100
