pragma solidity ^0.8.0;

contract Base {
    function step() internal pure virtual returns (uint) {
        return 1;
    }

    function (uint) internal view returns (bool) search;
}

contract Test is Base {
    function step() internal pure override returns (uint) {
        return 2;
    }

    function steps() public pure returns (uint) {
        return step();
    }

    uint count = 100;

    function zeroedOnce() public pure returns (uint sum) {
        uint number;
        uint[1] memory list;
        for (uint i = 0; i < 3; i++) {
            unchecked {
                sum += ++number * 10 + ++list[0];
            }
        }
    }

    function namesakes(uint given) public view returns (uint sum) {
        uint count2;
        uint given2;
        uint tally2;
        uint8 tally3;
        for (uint i = 0; i < 3; i++) {
            unchecked {
                sum += count;
            }
            assembly { tally2 := add(tally2, 2) }
            unchecked {
                sum += ++count2 + ++given2 + tally2;
            }
        }
        for (uint i = 0; i < 2; i++) {
            unchecked {
                sum += ++tally3;
            }
        }
        unchecked {
            return sum + count + given;
        }
    }
}
