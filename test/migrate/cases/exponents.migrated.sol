pragma solidity ^0.8.0;

contract Test {
    function powers() public pure returns (uint8, uint8, uint256) {
        (uint8 base, uint256 wide) = (3, 4);
        unchecked {
            return (base ** wide, base ** 2, wide ** base);
        }
    }
}
// warning, line 7: Only the low 8 bits of this exponent counted, and now all of them do.
