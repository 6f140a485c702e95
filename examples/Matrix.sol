// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Eighteen values are live at once here. solc's default pipeline says "stack too deep"; Solstice has no such limit.
contract Matrix {
    function multiply(int256[9] calldata left, int256[9] calldata right) external pure returns (int256[9] memory) {
        (int256 a, int256 b, int256 c) = (left[0], left[1], left[2]);
        (int256 d, int256 e, int256 f) = (left[3], left[4], left[5]);
        (int256 g, int256 h, int256 i) = (left[6], left[7], left[8]);
        (int256 r, int256 s, int256 t) = (right[0], right[1], right[2]);
        (int256 u, int256 v, int256 w) = (right[3], right[4], right[5]);
        (int256 x, int256 y, int256 z) = (right[6], right[7], right[8]);
        return [
            a * r + b * u + c * x, a * s + b * v + c * y, a * t + b * w + c * z,
            d * r + e * u + f * x, d * s + e * v + f * y, d * t + e * w + f * z,
            g * r + h * u + i * x, g * s + h * v + i * y, g * t + h * w + i * z
        ];
    }
}
