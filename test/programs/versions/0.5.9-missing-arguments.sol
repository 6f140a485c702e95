// From 0.5.9 on, a constructor reverts if arguments are missing.
contract Numbers {
    bytes32 seed = keccak256(abi.encode(msg.sender, msg.sender, msg.sender));
    uint256 public sum;
    constructor(uint256 a, uint256 b) public { sum = 100 + a + b; }
}
contract Pair {
    uint256 public sum;
    constructor(uint256[2] memory pair) public {
        uint256[] memory later = new uint256[](3);
        later[0] = 9;
        sum = 100 + pair[0] + pair[1];
    }
}
contract C {
    function numbers(uint256 count) external returns (uint256) { return sumOf(type(Numbers).creationCode, count); }
    function pair(uint256 count) external returns (uint256) { return sumOf(type(Pair).creationCode, count); }

    // Gives the constructor so many of the words 1, 2 and 4. The result is 0 if it reverts.
    function sumOf(bytes memory code, uint256 count) internal returns (uint256) {
        bytes memory data = abi.encodePacked(code, uint256(1), uint256(2), uint256(4));
        address created;
        assembly { created := create(0, add(data, 32), add(mload(code), mul(count, 32))) }
        return created == address(0) ? 0 : Numbers(created).sum();
    }
}
// ====
// languageVersion: 0.5.9
// ----
// numbers(uint256): 0 -> 0
// numbers(uint256): 1 -> 0
// numbers(uint256): 2 -> 103
// numbers(uint256): 3 -> 103
// pair(uint256): 0 -> 0
// pair(uint256): 1 -> 0
// pair(uint256): 2 -> 103
// pair(uint256): 3 -> 103
