pragma experimental ABIEncoderV2;

// How arrays were copied to storage before 0.8.32.
contract C {
    enum E { A, B }
    struct Small { uint8 a; }
    struct Holder { uint8[] narrow; int200[1] wide; }
    int200[2] wide;
    int200[2] other;
    Small[] smalls;
    Holder holder;
    uint8[] narrow;
    bool[] flags;
    E[] choices;
    address[] accounts;
    uint16[2][] rows;

    function slot(uint256 n) internal view returns (bytes32 word) { assembly { word := sload(n) } }

    function ofNumbers(uint8[] calldata x) external returns (uint256) { narrow = x; return narrow[0]; }
    function ofFlags(bool[] calldata x) external returns (bool) { flags = x; return flags[0]; }
    function ofEnums(E[] calldata x) external { choices = x; }
    function ofAccounts(address[] calldata x) external returns (address) { accounts = x; return accounts[0]; }
    function ofRows(uint16[2][] calldata x) external returns (uint256) { rows = x; return rows[0][0]; }
    function inStruct(Holder calldata x) external { holder = x; }
    function inMemoryStruct(Holder memory x) external returns (bytes32) { holder = x; return slot(6); }
    function signs(int200[2] calldata x) external returns (bytes32, bytes32) { wide = x; other = wide; return (slot(0), slot(2)); }
    function widened() external returns (bytes32) { wide = [int8(-2)]; return slot(0); }
    function dropped() external returns (bytes32) {
        uint256 first = uint256(keccak256(abi.encode(4)));
        smalls.push();
        assembly { sstore(first, not(0)) }
        Small[] storage none;
        assembly { none.slot := 100 }
        smalls = none;
        return slot(first);
    }
}
// ====
// languageVersion: 0.7.6
// compileViaYul: false
// ----
// ofNumbers(uint8[]): 32, 1, 0x101 -> 1
// ofFlags(bool[]): 32, 1, 2 -> 1
// ofEnums(uint8[]): 32, 1, 2 -> FAILURE
// ofAccounts(address[]): 32, 1, -1 -> 0xffffffffffffffffffffffffffffffffffffffff
// ofRows(uint16[2][]): 32, 1, 0x10001, 2 -> 1
// inStruct((uint8[],int200[1])): 32, 64, -2, 1, 0x101 -> FAILURE
// inMemoryStruct((uint8[],int200[1])): 32, 64, -2, 1, 1 -> 0xfffffffffffffffffffffffffffffffffffffffffffffffffe
// signs(int200[2]): -2, 1 -> 0xfffffffffffffffffffffffffffffffffffffffffffffffffe, 0xfffffffffffffffffffffffffffffffffffffffffffffffffe
// widened() -> 0xfffffffffffffffffffffffffffffffffffffffffffffffffe
// dropped() -> -256
