pragma experimental solstice;

contract Writes {
    uint256 public calls;
    contract modifier counted { calls++; _; }
    function readStatically() external returns (bool success) {
        (success, ) = address(this).staticcall{gas: 50000}(abi.encodeCall(this.calls, ()));
    }
}
// ----
// readStatically() -> false
// calls() -> 2
