// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

/// Stops a whole contract. No function, present or future, can forget the check.
abstract contract Pausable {
    error Paused();
    error NotGuardian();

    address private immutable guardian = msg.sender;
    bool private paused;

    contract modifier whileOpen view {
        if (paused && msg.sig != this.resume.selector) revert Paused();
        _;
    }

    function pause() external {
        setPaused(true);
    }

    function resume() external {
        setPaused(false);
    }

    function setPaused(bool value) private {
        if (msg.sender != guardian) revert NotGuardian();
        paused = value;
    }
}

/// Holds Ether for its depositors. A pause stops its getter and its `receive` too.
contract PausableVault is Pausable {
    mapping(address owner => uint256) public deposits;

    receive() external payable {
        deposits[msg.sender] += msg.value;
    }

    function withdraw(uint256 amount) external {
        deposits[msg.sender] -= amount;
        (bool success, ) = msg.sender.call{value: amount}("");
        require(success, "The transfer failed");
    }
}
