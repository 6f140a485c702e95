// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SD59x18, sd, convert, UNIT} from "@prb/math/src/SD59x18.sol";

/// Prices options with PRBMath's signed fixed-point numbers.
contract Options {
    function blackScholes() external pure returns (SD59x18 total) {
        (SD59x18 spot, SD59x18 rate, SD59x18 volatility, SD59x18 time) = (sd(100e18), sd(0.04e18), sd(0.3e18), sd(0.5e18));
        SD59x18 spread = volatility * time.sqrt();
        for (int256 strike = 80; strike <= 120; strike += 10) {
            SD59x18 d = ((spot / convert(strike)).ln() + rate * time) / spread + spread / convert(2);
            total = total + spot * normal(d) - convert(strike) * (-rate * time).exp() * normal(d - spread);
        }
    }

    function binomialTree() external pure returns (SD59x18) {
        SD59x18[9] memory values;
        SD59x18 up = sd(1.08e18);
        for (uint256 i; i < values.length; i++) {
            SD59x18 price = (sd(100e18) * up.powu(2 * i)) / up.powu(8);
            values[i] = price > sd(100e18) ? price - sd(100e18) : sd(0);
        }
        for (uint256 step = 8; step > 0; step--) {
            for (uint256 i; i < step; i++) values[i] = values[i].avg(values[i + 1]) * sd(0.998e18);
        }
        return values[0];
    }

    /// The logistic approximation of the normal distribution function.
    function normal(SD59x18 x) private pure returns (SD59x18) {
        return (UNIT + (-x * sd(1.702e18)).exp()).inv();
    }
}
