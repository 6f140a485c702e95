// Assembly that is not memory-safe sees the allocations that solc makes.
contract Source {
    function word() external pure returns (uint) {}
    function pair() external pure returns (uint[2] memory) {}
    function text() external pure returns (string memory) { return "text"; }
}
contract Watcher {
    Source source = new Source();
    modifier measured() {
        uint before;
        assembly { before := mload(0x40) }
        _;
        assembly { mstore(0, sub(mload(0x40), before)) return(0, 32) }
    }
    function replaced() internal pure returns (uint[2] memory) { return [uint(1), 2]; }

    function ofWord() external view measured { source.word(); }
    function ofPair() external view measured { source.pair(); }
    function ofText() external view measured { source.text(); }
    function ofResult() external pure measured { replaced(); }
}
// ----
// ofWord() -> 32
// ofPair() -> 128
// ofText() -> 160
// ofResult() -> 128
