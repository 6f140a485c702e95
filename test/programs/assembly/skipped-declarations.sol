// Code that is never reached may name variables whose declarations are never reached either.
contract Skipped {
    function afterLeave() external pure returns (uint r) {
        assembly {
            function early() -> y { for { y := 4 leave let n := 9 } n { n := sub(n, 1) } { y := n } }
            r := early()
        }
    }
    function afterReturn() external pure returns (uint) {
        assembly { for { mstore(0, 5) return(0, 32) let n := 1 } n {} {} }
    }
    function afterKnownBranch() external pure {
        assembly { for { if 1 { revert(0, 0) } let n := 1 } n {} {} }
    }
    function afterBreak() external pure returns (uint r) {
        do { r = 6; break; uint n = 1; r = n; } while (r < 9);
        assembly { for {} 1 { invalid() let m := 1 r := m } { break let n := 1 r := n } }
    }
}
// ----
// afterLeave() -> 4
// afterReturn() -> 5
// afterKnownBranch() -> FAILURE
// afterBreak() -> 6
