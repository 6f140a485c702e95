// Nothing is taken out of a loop that could do harm where the loop would not have run it.
contract Early {
    mapping(uint256 => uint256) seen;

    function first(uint256[] memory list) internal pure returns (uint256) { return list.length; }
    function half(uint256 x) internal pure returns (uint256) { return x / 2; }
    function third(uint256 x) internal pure returns (uint256) { return x / 3; }

    function numberBesidePointer(bool pick, uint256 x) external pure returns (uint256 sum) {
        function(uint256) pure returns (uint256) part = pick ? half : third;
        for (uint256 i; i < 2; i++) sum += part(x);
    }

    function pointer() external pure returns (uint256) {
        function(uint256[] memory) pure returns (uint256) size = first;
        return size(new uint256[](2));
    }

    function scratchAcrossLoop(uint256 key, uint256 when) external returns (uint256 kept) {
        assembly { mstore(0, 0x1234) }
        for (uint256 i; i < 3; i++) if (i * i >= when) seen[key] += i;
        assembly { kept := mload(0) }
    }

    function scratchAfterHash(uint256 key) external returns (uint256 left) {
        seen[key] = 1;
        assembly { mstore(0, 5) }
        seen[key] = 2;
        assembly { left := mload(0) }
    }
}
// ----
// numberBesidePointer(bool,uint256): true, 0x100000000000000000000 -> 0x100000000000000000000
// pointer() -> 2
// scratchAcrossLoop(uint256,uint256): 9, 100 -> 0x1234
// scratchAcrossLoop(uint256,uint256): 9, 1 -> 9
// scratchAfterHash(uint256): 77 -> 77
