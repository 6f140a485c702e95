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
}
