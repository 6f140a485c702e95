contract Old {
    uint[] list;
    bytes data;
    function Old() { list.length = 2; }
    function three() internal returns (uint, uint, uint) { return (1, 2, 3); }
    function echo(uint a, uint b) returns (uint) { list[0] = a + b; }

    function wraps() external returns (uint8, int) { uint8 a = 255; int b = -5; return (a + 1, b >> 1); }
    function scopes() external returns (uint) { for (var i = 0; i < 3; i++) { uint kept; kept += 2; } return kept + i; }
    function skipsCondition() external returns (uint i) { do { if (++i < 3) continue; } while (false); }
    function gaps() external returns (uint a, uint b) { (a, ) = three(); (, b) = three(); }
    function lengths() external returns (uint, uint, bytes) {
        list[1] = 5;
        list.length--;
        list.length++;
        data = "a string that takes more than one slot";
        data.length = 33;
        data.length = 3;
        data.length = 34;
        return (list.push(1), list[1], data);
    }
    function packs() external returns (bytes32) { return sha3(uint8(1), "ab", 2); }
    function pads() external returns (bool, uint) { return (this.call(bytes4(keccak256("echo(uint256,uint256)")), 3, uint8(4)), list[0]); }
    function throws() external { throw; }
    function asserts() external { assert(false); }
}
// ====
// languageVersion: 0.4.26
// compileViaYul: false
// EVMVersion: =byzantium
// ----
// wraps() -> 0, -2
// scopes() -> 9
// skipsCondition() -> 3
// gaps() -> 1, 3
// lengths() -> 3, 0, 96, 34, "a s", 0
// packs() -> 0x24ca96a72a4a6afe401e2c790bb7796ed4824617bcc78b71ba76091d09b48743
// pads() -> 1, 7
// throws() -> FAILURE
// asserts() -> FAILURE
