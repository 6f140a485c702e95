// The raw slots of signed elements that are too wide to share one.
contract Wide {
    int208[1] first;
    int208[1] second;
    int8[1] narrow;

    function raw(uint slot) internal view returns (uint word) { assembly { word := sload(slot) } }
    function fromMemory() external returns (uint) { first = [int208(-2)]; return raw(0); }
    function extendedCopied() external returns (uint) { second = first; return raw(1); }
    function assigned() external returns (uint) { first[0] = -3; return raw(0); }
    function maskedCopied() external returns (uint) { second = first; return raw(1); }
    function widened() external returns (uint, int) { narrow[0] = -4; second = narrow; return (raw(1), second[0]); }
}
// ----
// fromMemory() -> -2
// extendedCopied() -> 0xfffffffffffffffffffffffffffffffffffffffffffffffffffe
// assigned() -> -3
// maskedCopied() -> 0xfffffffffffffffffffffffffffffffffffffffffffffffffffd
// widened() -> -4, -4
