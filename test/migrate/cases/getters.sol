pragma solidity ^0.4.24;

library Accounts {
    function isZero(address account) internal pure returns (bool) {
        return account == 0;
    }
}

contract Standard {
    function totalSupply() constant returns (uint) {}
    function balanceOf(address who) constant returns (uint) {}

    function rate() constant returns (uint) {
        return 1;
    }

    function price() internal constant returns (uint) {
        return rate();
    }
}

contract Balances {
    mapping(address => uint) public balanceOf;
}

contract Test is Standard, Balances {
    using Accounts for address;

    uint public totalSupply = 7;
    uint public rate = 2;

    function Test() {
        balanceOf[0] = totalSupply;
    }

    function attached() view returns (bool, bool) {
        return (msg.sender.isZero(), address(this).isZero());
    }
}
