pragma experimental solstice;

contract Sink {
    contract modifier swallow view {}
    function f() external pure returns (uint256) { return 1; }
}
// ----
// f() ->
// (), 3 wei: hex"01" ->
// balance -> 3
