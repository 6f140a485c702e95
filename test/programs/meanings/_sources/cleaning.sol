// Where a value whose unused bits are set is cleaned, or an enum that is out of range is checked.
enum Side { Left, Right }
contract C {
    struct Pair { Side side; uint256 number; }
    Pair pair;
    mapping(uint256 => Pair) pairs;

    function assigned() external pure returns (uint256 element, uint256 compound, uint256 stepped, uint256 inBytes) {
        uint8 x;
        bytes1 y;
        assembly { x := 0x1203 y := not(0) }
        uint8[3] memory m;
        uint8 a = m[0] = x;
        uint8 b = m[1] |= x;
        uint8 c;
        unchecked { c = --m[2]; }
        bytes1 d = new bytes(1)[0] = y;
        assembly { element := a compound := b stepped := c inBytes := and(d, 0xff) }
    }
    function member() external pure returns (uint256 pointer, uint256 named) {
        C far;
        assembly { far := shl(160, 1) }
        function() external returns (uint256, uint256) p = far.member;
        address a = far.member.address;
        assembly { pointer := shr(160, p.address) named := shr(160, a) }
    }

    function invalid() internal pure returns (Side side) { assembly { side := 7 } }
    function fail() internal pure returns (uint256) { revert(); }
    function structInMemory() external pure { Pair(invalid(), fail()); }
    function structInStorage() external { pair = Pair(invalid(), fail()); }
    function structBeforeKey() external { pairs[fail()] = Pair(invalid(), 1); }
    function rightOperand() external pure returns (bool) { return Side(fail()) == invalid(); }
    function leftOperand() external pure returns (bool) { return invalid() == Side(fail()); }
}
