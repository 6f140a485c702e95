// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

// Every client's project gets a copy. Tests find lines by the comments at their ends.
contract Vault {
    error TooLittle(uint256 held, uint256 wanted);

    mapping(address => uint256) public held;
    address public immutable owner = msg.sender;

    modifier onlyBy(address account) {
        require(msg.sender == account, "not allowed"); // guard
        _;
    }

    function deposit(uint256 amount) external {
        if (amount > 100) { // branch
            held[owner] += 1; // large
        } else {
            held[owner] += 0; // small
        }
        held[msg.sender] += amount; // credit
    }

    function withdraw(uint256 amount) external {
        debit(msg.sender, amount); // withdraw
    }

    function clear(address account) external onlyBy(account) { // clear
        delete held[account];
    }

    function share(uint256 parts) external view returns (uint256) {
        return held[msg.sender] / parts; // divide
    }

    function cap(uint256 amount, bool frozen) external pure returns (uint256) {
        require(!frozen); // negated
        assembly {
            if gt(amount, 100) { amount := 100 } // assembly
        }
        return amount;
    }

    function debit(address account, uint256 amount) internal {
        uint256 balance = held[account];
        if (balance < amount) { // check
            revert TooLittle(balance, amount); // refuse
        }
        held[account] = balance - amount; // debit
    }
}

contract Customer {
    Vault public vault = new Vault();

    function overdraw() external {
        vault.withdraw(1); // overdraw
    }

    function callNobody() external {
        Vault(address(0xdead)).withdraw(1); // nobody
    }
}
