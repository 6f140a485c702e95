// ABI coder v1 decodes an array of fixed size in memory without copying it.
pragma abicoder v1;
contract InPlace {
    function shared() external pure returns (uint, uint) {
        bytes memory data = abi.encode(1, 2);
        uint[2] memory pair = abi.decode(data, (uint[2]));
        pair[0] = 5;
        data[63] = 0x06;
        return (abi.decode(data, (uint)), pair[1]);
    }
}
// ====
// compileViaYul: false
// ----
// shared() -> 5, 6
