// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SwapMath} from "@uniswap/v4-core/src/libraries/SwapMath.sol";
import {TickBitmap} from "@uniswap/v4-core/src/libraries/TickBitmap.sol";
import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";

/// Quotes a swap across price ranges with Uniswap v4's libraries.
contract Liquidity {
    using TickBitmap for mapping(int16 => uint256);

    int24 private constant SPACING = 60;
    mapping(int16 => uint256) private boundaries;

    function mark() external {
        for (int24 tick = 120; tick <= 3600; tick += 120) boundaries.flipTick(tick, SPACING);
    }

    function quote() external view returns (uint256 received, int24 tick) {
        uint160 price = TickMath.getSqrtPriceAtTick(tick);
        for (int256 remaining = 15e18; remaining > 0;) {
            (int24 next,) = boundaries.nextInitializedTickWithinOneWord(tick, SPACING, false);
            (uint160 reached, uint256 paid, uint256 out, uint256 fee) =
                SwapMath.computeSwapStep(price, TickMath.getSqrtPriceAtTick(next), 1e20, -remaining, 3000);
            remaining -= int256(paid + fee);
            received += out;
            (price, tick) = (reached, TickMath.getTickAtSqrtPrice(reached));
        }
    }
}
