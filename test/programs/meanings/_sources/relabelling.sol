// Conversions that keep the width of a value, applied to one whose unused bits are set.
type Small is uint8;
contract Base {}
contract C is Base {
    function wrapped() external pure returns (uint256 wrap, uint256 unwrap, uint256 same) {
        uint8 plain;
        Small small;
        assembly { plain := 0x101 small := 0x101 }
        (Small a, uint8 b, Small c) = (Small.wrap(plain), Small.unwrap(small), small);
        assembly { wrap := a unwrap := b same := c }
    }
    function addresses() external pure returns (uint256 explicitly, uint256 implicitly, uint256 same) {
        address plain;
        address payable paid;
        assembly { plain := shl(160, 1) paid := plain }
        address payable a = payable(plain);
        address b = paid;
        address c = address(plain);
        assembly { explicitly := shr(160, a) implicitly := shr(160, b) same := shr(160, c) }
    }
    function contracts() external pure returns (uint256 toBase, uint256 toAddress, uint256 same) {
        C derived;
        assembly { derived := shl(160, 1) }
        Base a = derived;
        address b = address(derived);
        C c = C(derived);
        assembly { toBase := shr(160, a) toAddress := shr(160, b) same := shr(160, c) }
    }
    function numbers() external pure returns (uint256 toBytes, uint256 toNumber, uint256 signed, uint256 same) {
        uint8 plain;
        bytes1 first;
        assembly { plain := 0x101 first := 1 }
        (bytes1 a, uint8 b, int8 c, bytes1 d) = (bytes1(plain), uint8(first), int8(plain), bytes1(first));
        assembly { toBytes := shr(248, a) toNumber := b signed := c same := d }
    }
}
