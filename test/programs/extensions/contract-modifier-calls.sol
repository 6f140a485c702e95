pragma experimental solstice;

/// It reaches overrides, immutables, function pointers and functions that never return, as any code does.
abstract contract Base {
    uint256 private immutable limit = block.chainid * 0 + 36;
    function() internal view returns (uint256) private stored = size;
    contract modifier bounded view {
        bytes memory note = abi.encode(allowance());
        if (stored() > limit + allowance()) finish(note);
        _;
    }
    function size() private pure returns (uint256) { return msg.data.length; }
    function allowance() internal pure virtual returns (uint256) { return 0; }
    function finish(bytes memory note) internal pure {
        bytes memory both = bytes.concat(bytes32(uint256(1)), note);
        assembly ("memory-safe") { return(add(both, 32), mload(both)) }
    }
}
contract Derived is Base {
    function allowance() internal pure override returns (uint256) { return 32; }
    function f(uint256 x) external pure { finish(abi.encode(x)); }
}
// ----
// f(uint256): 7, 0 -> 1, 7
// f(uint256): 7, 0, 0 -> 1, 32
