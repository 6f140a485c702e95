contract Inline {
    uint constant SHIFTED = 1 << 8;
    bytes2 constant TEXT = "ab";
    struct Slot { uint value; }

    function flow() external pure returns (uint r) {
        assembly {
            function split(n) -> half, odd { half := shr(1, n) if iszero(and(n, 1)) { leave } odd := 1 }
            function ones(n) -> count { if n { let half, odd := split(n) count := add(odd, ones(half)) } }
            for { let i := 0 } 1 { i := add(i, 1) } {
                switch i case 2 { continue } case 8 { break } default { r := add(mul(r, 10), ones(i)) }
            }
        }
    }
    function argumentOrder() external pure returns (uint r) {
        assembly {
            function next() -> n { n := add(mload(0), 1) mstore(0, n) }
            mstore(0, 0)
            r := sub(next(), next())
        }
    }
    function constants() external pure returns (uint a, bytes32 b) { assembly { function get() -> c { c := SHIFTED } a := get() b := TEXT } }
    function pointers() external returns (uint r, bytes calldata data, bytes4 selector) {
        Slot storage slot;
        function() external f;
        assembly { slot.slot := 9 data.offset := 1 data.length := 2 f.selector := 0x12345678 }
        slot.value = 5;
        assembly { r := sload(9) }
        selector = f.selector;
    }
    function scratchSurvives() external pure returns (uint r) {
        assembly { mstore(0, 42) r := mload(0x40) }
        keccak256(abi.encode(r));
        assembly { r := mload(0) }
    }
}
// ----
// flow() -> 121223
// argumentOrder() -> 1
// constants() -> 256, "ab"
// pointers() -> 5, 96, left(0x12345678), 2, "&u"
// scratchSurvives() -> 42
