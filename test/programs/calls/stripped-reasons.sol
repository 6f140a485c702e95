contract Stripped {
    error Kept(uint code);
    uint public count;
    function reason() internal returns (string memory) { count++; return "gone"; }
    function text() external pure { revert("gone"); }
    function custom() external pure { require(false, Kept(1)); }
    function effects() external returns (uint) { require(true, reason()); return count; }
}
// ====
// revertStrings: strip
// ----
// text() -> FAILURE
// custom() -> FAILURE, hex"5d95e44f", 1
// effects() -> 1
