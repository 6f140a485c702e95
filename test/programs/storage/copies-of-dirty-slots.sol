// Arrays whose slots have all bits set, as another layout may have left them, are copied and copied over.
enum Side { Left, Right }
contract C {
    struct Narrow { uint8 x; }
    struct Outer { Narrow[1] inner; }
    bool[] flags;
    bool[] flagsCopy;
    Side[] sides;
    Side[] sidesCopy;
    bytes3[12] triples;
    bytes3[31] triplesCopy;
    Outer[] structs;
    Outer[] none;

    function fill(uint256 slot, uint256 length) internal {
        assembly {
            sstore(slot, length)
            mstore(0, slot)
            let data := keccak256(0, 32)
            sstore(data, not(0))
            sstore(add(data, 1), not(0))
        }
    }
    function read(uint256 slot) internal view returns (uint256 first, uint256 second) {
        assembly {
            mstore(0, slot)
            let data := keccak256(0, 32)
            first := sload(data)
            second := sload(add(data, 1))
        }
    }
    function bools(uint256 length) external returns (uint256, uint256) {
        fill(0, length);
        flagsCopy = flags;
        return read(1);
    }
    function enums() external returns (uint256, uint256) {
        fill(2, 2);
        sidesCopy = sides;
        return read(3);
    }
    function intoLonger() external returns (uint256 first, uint256 second, uint256 third) {
        assembly { for { let i := 0 } lt(i, 6) { i := add(i, 1) } { sstore(add(triples.slot, i), not(0)) } }
        triplesCopy = triples;
        assembly {
            first := sload(triplesCopy.slot)
            second := sload(add(triplesCopy.slot, 1))
            third := sload(add(triplesCopy.slot, 2))
        }
    }
    function droppedStructs() external returns (uint256, uint256) {
        fill(10, 2);
        structs = none;
        return read(10);
    }
}
// ----
// bools(uint256): 64 -> -1, -1
// bools(uint256): 33 -> -1, 255
// bools(uint256): 32 -> -1, 0
// bools(uint256): 1 -> 255, 0
// bools(uint256): 0 -> 0, 0
// enums() -> 65535, 0
// intoLonger() -> 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff, 281474976710655, 0
// droppedStructs() -> 0, 0
