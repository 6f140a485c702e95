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
}
