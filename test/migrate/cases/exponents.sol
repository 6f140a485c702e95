pragma solidity ^0.6.12;

contract Test {
    function powers() public pure returns (uint8, uint8, uint256) {
        (uint8 base, uint256 wide) = (3, 4);
        return (base ** wide, base ** 2, wide ** base);
    }
}
