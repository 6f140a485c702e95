pragma experimental solstice;

/// Only a normal return comes back to the code after `_`.
contract Leaving {
    event After(uint256 level);
    contract modifier outer { _; emit After(1); }
    contract modifier inner {
        if (msg.sig == this.skipped.selector) return;
        if (msg.sig != this.notReached.selector) _;
        if (msg.sig == this.leftEarly.selector) return;
        require(msg.sig != this.vetoed.selector, "no");
        emit After(2);
    }
    function skipped() external returns (uint256) { return 1; }
    function notReached() external returns (uint256) { return 2; }
    function leftEarly() external returns (uint256) { return 3; }
    function vetoed() external returns (uint256) { return 4; }
    function fails() external { revert(); }
    function returnsInAssembly() external returns (uint256) { assembly { mstore(0, 5) return(0, 32) } }
    function stops() external returns (uint256) { assembly { stop() } }
    function destroys() external { selfdestruct(payable(msg.sender)); }
}
// ----
// skipped() ->
// ~ emit After(uint256): 1
// notReached() ->
// ~ emit After(uint256): 2
// ~ emit After(uint256): 1
// leftEarly() -> 3
// ~ emit After(uint256): 1
// vetoed() -> FAILURE, hex"08c379a0", 0x20, 2, "no"
// fails() -> FAILURE
// returnsInAssembly() -> 5
// stops() ->
// destroys() ->
