pragma solidity ^0.8.0;

library Accounts {
    function isZero(address account) internal pure returns (bool) {
        return account == address(0);
    }
}

contract Standard {
    function totalSupply() external view virtual returns (uint) {}
    function balanceOf(address who) public view virtual returns (uint) {}

    function rate() public view virtual returns (uint) {
        return 1;
    }

    function price() internal view returns (uint) {
        return rate();
    }
}

contract Balances {
    mapping(address => uint) internal balanceOf_;

    function balanceOf(address key) public view virtual returns (uint256) {
        return balanceOf_[key];
    }
}

contract Test is Standard, Balances {
    using Accounts for address;

    uint public override totalSupply = 7;
    uint internal rate_ = 2;

    function rate() public view override returns (uint256) {
        return rate_;
    }

    constructor() {
        balanceOf_[address(0)] = totalSupply;
    }

    function attached() public view returns (bool, bool) {
        return (Accounts.isZero(msg.sender), address(this).isZero());
    }

    function balanceOf(address key) public view override(Standard, Balances) returns (uint256) {
        return super.balanceOf(key);
    }
}
// warning, line 13: Calls of `rate` from outside reached a variable of that name, and now those from inside do too.
