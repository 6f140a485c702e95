contract Flow {
    uint constant BASE = 3;
    uint constant DERIVED = BASE * BASE + 1;
    string constant GREETING = "hello";
    uint calls;

    function touch(bool result) internal returns (bool) { calls++; return result; }
    function shortCircuit() external returns (bool, uint) {
        bool value = touch(false) && touch(true) || !(touch(true) || touch(false));
        if (touch(true) && !touch(false) || touch(true)) calls += 100;
        return (value, calls);
    }
    function loops() external pure returns (uint sum) {
        for (uint i; ; i++) {
            uint fresh;
            if (i == 2) continue;
            if (i == 5) break;
            uint j;
            do { if (++j == 1) continue; fresh += j; } while (j < i);
            while (fresh > 4) fresh -= 4;
            sum = sum * 10 + fresh;
        }
    }
    function tuples() external pure returns (uint a, uint b, string memory s) {
        (a, , b) = (1, 2, 3);
        (a, (b, s)) = a < b ? (b, (a, "swapped")) : (a, (b, "kept"));
    }
    function constants() external pure returns (uint, uint, bytes32, bytes2) {
        return (DERIVED, bytes(GREETING).length, keccak256(bytes(GREETING)), bytes2(bytes(GREETING)));
    }
    function limits() external pure returns (int8, uint16, string memory, uint) {
        return (type(int8).min, type(uint16).max, type(Flow).name, erc7201("example.main"));
    }
}
// ----
// shortCircuit() -> 0, 104
// loops() -> 11
// tuples() -> 3, 1, 96, 7, "swapped"
// constants() -> 10, 5, 0x1c8aff950685c2ed4bc3174f3472287b56d9517b9c948127319a09a7a36deac8, "he"
// limits() -> -128, 65535, 128, 0x183a6125c38840424c4a85fa12bab2ab606c4b6d0e7cc73c0c06ba5300eab500, 4, "Flow"
