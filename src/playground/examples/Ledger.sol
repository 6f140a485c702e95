// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Open the IR tab and step through the passes. Then switch the optimiser off
/// in Settings, deploy again, and compare the gas.
contract Ledger {
    // These share one slot, as the Storage tab shows.
    uint128 public total;
    uint64 public entries;
    uint40 public updated;

    function record(uint64[] calldata amounts) external {
        uint128 sum;
        // The condition proves that `amounts[i]` and `i += 1` cannot fail.
        for (uint256 i = 0; i < amounts.length; i += 1) {
            sum += amounts[i];
        }
        total += sum;
        entries += uint64(amounts.length);
        updated = uint40(block.timestamp);
    }
}
