// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

/// Call `pause`, then anything else: no function can forget the guard.
contract Pausable {
    error Paused();

    address private immutable owner = msg.sender;
    bool private paused;
    uint256 public count;

    /// Runs before the dispatcher, on every call, getters too.
    contract modifier whileOpen view {
        if (paused && msg.sig != this.resume.selector) revert Paused();
        _;
    }

    function increment() external returns (uint256) {
        return ++count;
    }

    function pause() external {
        require(msg.sender == owner, "only the owner pauses");
        paused = true;
    }

    function resume() external {
        require(msg.sender == owner, "only the owner resumes");
        paused = false;
    }
}
