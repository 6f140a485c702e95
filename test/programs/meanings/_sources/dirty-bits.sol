// What assembly sees of the bits that a narrow type does not use.
contract Dirty {
    enum Side { Left, Right }
    struct Padded { uint8 a; uint16 b; }
    Padded padded;

    function narrowed() external pure returns (uint r) { uint wide = 0x1234; uint8 a = uint8(wide); assembly { r := a } }
    function wrapped() external pure returns (uint r) { uint8 a = 200; unchecked { a += a; } assembly { r := a } }
    function inverted() external pure returns (uint r) { uint8 a = 1; a = ~a; assembly { r := a } }
    function shifted() external pure returns (uint r, uint s) {
        bytes2 a;
        assembly { a := not(0) }
        (bytes1 cut, bytes2 moved) = (bytes1(a), a >> 4);
        assembly { r := cut s := moved }
    }
    function passedOn() external pure returns (uint r, uint8 used) {
        uint8 a;
        assembly { a := 0x1ff }
        uint8 b = same(a);
        assembly { r := b }
        used = b / 1;
    }
    function same(uint8 a) internal pure returns (uint8) { return a; }
    function loaded() external pure returns (uint r) {
        uint8[1] memory box;
        assembly { mstore(box, 0x1ff) }
        uint8 a = box[0];
        assembly { r := a }
    }
    function invalidEnum() external pure returns (uint) { Side side; assembly { side := 5 } return uint(side); }
    function deleted() external returns (uint r) {
        assembly { sstore(padded.slot, not(0)) }
        delete padded;
        assembly { r := sload(padded.slot) }
    }
    function overwritten() external returns (uint r) {
        assembly { sstore(padded.slot, not(0)) }
        padded = Padded(1, 2);
        assembly { r := sload(padded.slot) }
    }
    function copied(uint8[] calldata values) external pure returns (uint r) {
        uint8[] memory copy = values;
        assembly { r := mload(add(copy, 32)) }
    }
    function encodedSize() external view returns (uint r) {
        assembly { r := mload(0x40) }
        abi.encodePacked(uint8(1), msg.sender);
        assembly { r := sub(mload(0x40), r) }
    }
    function unassignedPointer() external pure returns (bool isZero) { function() f; assembly { isZero := iszero(f) } }
}
