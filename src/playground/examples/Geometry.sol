// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

struct Point {
    int256 x;
    int256 y;
}

library Points {
    function add(Point memory a, Point memory b) internal pure returns (Point memory) {
        return Point(a.x + b.x, a.y + b.y);
    }

    function negate(Point memory a) internal pure returns (Point memory) {
        return Point(-a.x, -a.y);
    }

    function subtract(Point memory a, Point memory b) internal pure returns (Point memory) {
        return add(a, negate(b));
    }

    function equal(Point memory a, Point memory b) internal pure returns (bool) {
        return a.x == b.x && a.y == b.y;
    }
}

/// Operators on a struct, from a library, for this contract alone.
contract Geometry {
    using {Points.add as +, Points.subtract as -, Points.negate as -, Points.equal as ==} for Point;

    function reflect(Point memory point, Point memory centre) external pure returns (Point memory) {
        return centre + (centre - point);
    }

    function areOpposite(Point memory a, Point memory b) external pure returns (bool) {
        return a == -b;
    }
}
