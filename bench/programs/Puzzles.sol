// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Loops, recursion and arrays in memory, with checked arithmetic throughout.
contract Puzzles {
    function editDistance() external pure returns (uint256) {
        bytes memory a = "the longest day of the year";
        bytes memory b = "the shortest night of summer";
        uint256[] memory row = new uint256[](b.length + 1);
        for (uint256 j; j < row.length; j++) row[j] = j;
        for (uint256 i; i < a.length; i++) {
            uint256 diagonal = row[0]++;
            for (uint256 j; j < b.length; j++) {
                uint256 replace = diagonal + (a[i] == b[j] ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = min(replace, min(row[j], diagonal) + 1);
            }
        }
        return row[b.length];
    }

    function queens() external pure returns (uint256) {
        return place(6, 0, 0, 0);
    }

    function knapsack() external pure returns (uint32) {
        uint32[64] memory best;
        for (uint32 item = 1; item <= 12; item++) {
            (uint32 weight, uint32 worth) = (((item * 5) % 13) + 2, ((item * item) % 17) + 3);
            for (uint256 room = best.length - 1; room >= weight; room--) {
                if (best[room - weight] + worth > best[room]) best[room] = best[room - weight] + worth;
            }
        }
        return best[63];
    }

    function checksum() external pure returns (uint32 crc) {
        bytes memory data = abi.encode("a message to protect", type(uint256).max / 7);
        crc = type(uint32).max;
        for (uint256 i; i < data.length; i++) {
            crc ^= uint8(data[i]);
            for (uint256 bit; bit < 8; bit++) crc = crc & 1 == 1 ? (crc >> 1) ^ 0xedb88320 : crc >> 1;
        }
        return ~crc;
    }

    function place(uint256 size, uint256 columns, uint256 rising, uint256 falling) private pure returns (uint256 ways) {
        if (columns == (1 << size) - 1) return 1;
        for (uint256 square = 1; square < 1 << size; square <<= 1) {
            if ((columns | rising | falling) & square != 0) continue;
            ways += place(size, columns | square, (rising | square) << 1, (falling | square) >> 1);
        }
    }

    function min(uint256 a, uint256 b) private pure returns (uint256) {
        return a < b ? a : b;
    }
}
