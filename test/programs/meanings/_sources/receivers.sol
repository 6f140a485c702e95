// What stands before the dot of an attached function is converted as soon as it is evaluated.
type Small is uint8;
enum Side { Left, Right }
library L {
    function inside(uint256[] memory a, uint256) internal pure returns (uint256) { return a[0]; }
    function outside(uint256[] memory a, uint256) external pure returns (uint256) { return a[0]; }
    function asCalldata(uint256[] calldata a, uint256) external pure returns (uint256) { return a[0]; }
    function byPointer(uint256[] storage a, uint256) external view returns (uint256) { return a[0]; }
    function size(string memory text) external pure returns (uint256) { return bytes(text).length; }
    function bits(uint8 x) internal pure returns (uint256 r) { assembly { r := x } }
    function bits(bool x) internal pure returns (uint256 r) { assembly { r := x } }
    function bits(bytes2 x) internal pure returns (uint256 r) { assembly { r := x } }
    function bits(Small x) internal pure returns (uint256 r) { assembly { r := x } }
    function bits(Side x) internal pure returns (uint256 r) { assembly { r := x } }
}
contract C {
    using L for *;
    uint256[] stored;
    modifier fresh() { stored = [1]; _; }
    function change() internal returns (uint256) { return ++stored[0]; }
    function inside() external fresh returns (uint256) { return stored.inside(change()); }
    function outside() external fresh returns (uint256) { return stored.outside(change()); }
    function asCalldata() external fresh returns (uint256) { return stored.asCalldata(change()); }
    function byPointer() external fresh returns (uint256) { return stored.byPointer(change()); }
    function fromCalldata(uint256[] calldata a) external pure returns (uint256) { return a.asCalldata(0); }
    function literal() external pure returns (uint256) { return "abc".size(); }
    function narrowed(uint256 x) external pure returns (uint256) { return uint8(x).bits(); }
    function dirty() external pure returns (uint256, uint256, uint256) {
        bool a;
        bytes2 b;
        Small c;
        assembly { a := 2 b := 1 c := 0x101 }
        return (a.bits(), b.bits(), c.bits());
    }
    function outOfRange() external pure returns (uint256) {
        Side side;
        assembly { side := 5 }
        return side.bits();
    }
}
