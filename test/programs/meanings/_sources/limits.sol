// Sizes that only assembly can make, and the checks that they meet.
library Tool { function use() external {} }
contract Limits {
    uint[2**255][] vast;
    uint[2][] pairs;
    uint[2][] noPairs;
    uint[] words;
    bytes text;

    function deleteVast() external { assembly { sstore(vast.slot, 2) } delete vast; }
    function shrink() external { assembly { sstore(pairs.slot, shl(255, 1)) } pairs = noPairs; }
    function copyEndless() external { assembly { sstore(pairs.slot, shl(255, 1)) } noPairs = pairs; }
    function copyToItself() external { assembly { sstore(words.slot, not(0)) } words = words; }
    function storeEndless() external {
        bytes calldata data = msg.data;
        assembly { data.length := not(0) }
        text = data;
    }
    function stretched(uint length) internal pure returns (bytes calldata data) {
        assembly { data.offset := 0 data.length := length }
    }
    function hashPastEnd() external pure returns (bool) { return keccak256(stretched(5)) != 0; }
    function hashToEnd() external pure returns (bool) { return keccak256(stretched(4)) != 0; }
    function packPastEnd() external pure returns (bool) { return keccak256(abi.encodePacked(stretched(5))) != 0; }
    function signPastEnd() external pure returns (uint) { return abi.encodeWithSignature(string(stretched(5))).length; }
    function fundLibrary() external payable returns (bool created) {
        bytes memory code = type(Tool).creationCode;
        assembly ("memory-safe") { created := gt(create(callvalue(), add(code, 32), mload(code)), 0) }
    }
}
