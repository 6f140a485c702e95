contract C {
    struct Point {
        uint256 x;
        uint256 y;
        uint256 z;
        uint256 w;
    }

    uint256[] items = [5, 6, 7];

    function narrow(uint256 a, uint256 b) external pure returns (uint256) {
        require(a <= type(uint128).max, "a");
        if (b > type(uint64).max) revert();
        return a + b;
    }

    function fresh(uint256 n) external pure returns (Point[] memory points) {
        assembly ("memory-safe") {
            let free := mload(0x40)
            for { let i := 0 } lt(i, 20) { i := add(i, 1) } { mstore(add(free, shl(5, i)), not(0)) }
        }
        points = new Point[](n);
        points[n - 1].y = 9;
    }

    function sum(uint256 n) external view returns (uint256 total) {
        for (uint256 i; i < n; i++) {
            assembly ("memory-safe") {
                mstore(0, items.slot)
                total := add(total, add(sload(add(keccak256(0, 32), i)), mload(0)))
            }
        }
    }

    function squares(uint256 y) external pure returns (uint256) {
        for (uint256 i; i < 3; i++) {
            unchecked { y = (y * y) / 7; }
        }
        return y;
    }

    receive() external payable {
        items.push(msg.value);
    }
}
// ====
// optimizerRuns: 1000000
// ----
// narrow(uint256,uint256): 0xffffffffffffffffffffffffffffffff, 0xffffffffffffffff -> 0x010000000000000000fffffffffffffffe
// narrow(uint256,uint256): 0x0100000000000000000000000000000000, 0 -> FAILURE, hex"08c379a0", 32, 1, "a"
// narrow(uint256,uint256): 0, 0x010000000000000000 -> FAILURE
// fresh(uint256): 2 -> 32, 2, 0, 0, 0, 0, 0, 9, 0, 0
// (), 3 wei ->
// (): hex"00" -> FAILURE
// sum(uint256): 5 -> 21
// squares(uint256): 11 -> 240
