pragma solidity ^0.5.0;

library Doubling {
    function twice(uint a) internal pure returns (uint) {
        return a << 1;
    }
}

interface Ledger {
    /// Says who moved.
    event Moved(address indexed who);

    function label() external pure returns (string memory);
    function total() external view returns (uint);
}

contract Base {
    using Doubling for uint;

    event Moved(address indexed who);

    /// @title Not for variables.
    /// @dev Ask someone@example.org.
    uint public total = 1;
    uint internal hidden = 2;
    mapping(uint => string) public names;

    constructor() internal {}

    modifier guarded() {
        _;
    }

    /// @author Anyone
    /// @return The weight.
    function weight() public view returns (uint grams) {
        return hidden;
    }

    function supply() external view returns (uint);
}

contract Left is Base {
    event Moved(address indexed who);

    function weight()
        public
        view
        returns (uint)
    {
        return super.weight().twice();
    }
}

contract Right is Base {
    modifier guarded() {
        emit Moved(msg.sender);
        _;
    }

    function weight() public view returns (uint) {
        return super.weight() | 8;
    }
}

contract Test is Ledger, Left, Right {
    string public constant label = "test";
    uint public supply = 5;
    uint internal hidden = 20;
    mapping(uint => string) public names;
    uint public total = 10;

    function both() public guarded returns (uint, uint) {
        names[0] = "zero";
        return (hidden.twice(), this.total());
    }

    function pointer() public view returns (address) {
        return address(this.both);
    }
}
