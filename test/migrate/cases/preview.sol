pragma solidity ^0.4.24;
pragma experimental "v0.5.0";

contract Base {
    function step() private pure returns (uint) {
        return 1;
    }

    function (uint) internal constant returns (bool found) search;
}

contract Test is Base {
    function step() private pure returns (uint) {
        return 2;
    }

    function steps() public pure returns (uint) {
        return step();
    }

    uint count = 100;

    function zeroedOnce() public pure returns (uint sum) {
        for (uint i = 0; i < 3; i++) {
            uint number;
            uint[1] memory list;
            sum += ++number * 10 + ++list[0];
        }
    }

    function namesakes(uint given) public view returns (uint sum) {
        for (uint i = 0; i < 3; i++) {
            sum += count;
            uint count;
            uint given;
            uint tally;
            assembly { tally := add(tally, 2) }
            sum += ++count + ++given + tally;
        }
        for (uint i = 0; i < 2; i++) {
            uint8 tally;
            sum += ++tally;
        }
        return sum + count + given;
    }
}
