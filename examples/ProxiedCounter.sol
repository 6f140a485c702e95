// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

/// Refuses every call that does not come through a proxy, so nobody can take over the implementation itself.
abstract contract OnlyThroughProxy {
    error DirectCall();

    address private immutable self = address(this);

    contract modifier delegated view {
        if (address(this) == self) revert DirectCall();
        _;
    }
}

/// An implementation to put behind AdminProxy.sol.
contract ProxiedCounter is OnlyThroughProxy {
    address public owner;
    uint256 public count;

    function initialise() external {
        require(owner == address(0), "Initialised already");
        owner = msg.sender;
    }

    function increment() external returns (uint256) {
        require(msg.sender == owner, "Not the owner");
        return ++count;
    }
}
