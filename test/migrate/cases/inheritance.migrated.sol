pragma solidity ^0.8.0;

library Doubling {
    function twice(uint a) internal pure returns (uint) {
        return a << 1;
    }
}

interface LedgerEvents {
    /// Says who moved.
    event Moved(address indexed who);
}

interface Ledger is LedgerEvents {
    function label() external pure returns (string memory);
    function total() external view returns (uint);
}

abstract contract Base is LedgerEvents {
    using Doubling for uint;

    /// @dev title: Not for variables.
    /// @dev Ask someone@example.org.
    uint internal total_ = 1;
    uint internal hidden_ = 2;
    mapping(uint => string) internal names_;

    function total() external view virtual returns (uint256) {
        return total_;
    }

    function names(uint256 key) external view virtual returns (string memory) {
        return names_[key];
    }

    constructor() {}

    modifier guarded() virtual {
        _;
    }

    /// @dev author: Anyone
    /// @return grams The weight.
    function weight() public view virtual returns (uint grams) {
        return hidden_;
    }

    function supply() external view virtual returns (uint);
}

abstract contract Left is Base {
    using Doubling for uint;

    function weight()
        public
        view
        virtual
        override
        returns (uint)
    {
        return super.weight().twice();
    }
}

abstract contract Right is Base {
    modifier guarded() virtual override {
        emit Moved(msg.sender);
        _;
    }

    function weight() public view virtual override returns (uint) {
        return super.weight() | 8;
    }
}

contract Test is Ledger, Left, Right {
    using Doubling for uint;

    string public constant override label = "test";
    uint public override supply = 5;
    uint internal hidden = 20;
    mapping(uint => string) public override names;
    uint public override(Ledger, Base) total = 10;

    function both() public guarded returns (uint, uint) {
        names[0] = "zero";
        return (hidden.twice(), this.total());
    }

    function pointer() public view returns (address) {
        return this.both.address;
    }

    modifier guarded() override(Base, Right) {
        emit Moved(msg.sender);
        _;
    }

    function weight() public view override(Left, Right) returns (uint256) {
        return super.weight();
    }
}
