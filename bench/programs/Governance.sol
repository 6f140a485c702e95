// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Votes} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Votes.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";

contract Ballot is ERC20Votes {
    constructor() ERC20("Ballot", "BLT") EIP712("Ballot", "1") {
        _mint(msg.sender, 1e24);
    }
}

/// Delegates votes, and passes a batch of payments through an OpenZeppelin timelock.
contract Governance {
    Ballot private immutable ballot = new Ballot();
    TimelockController private immutable timelock;

    constructor() {
        address[] memory council = new address[](1);
        council[0] = address(this);
        timelock = new TimelockController(10, council, council, address(0));
    }

    function delegate() external returns (uint256) {
        ballot.delegate(address(this));
        ballot.transfer(address(timelock), 1e22);
        return ballot.getVotes(address(this));
    }

    function schedule() external {
        (address[] memory targets, uint256[] memory values, bytes[] memory calls) = payments();
        timelock.scheduleBatch(targets, values, calls, 0, "spring", 10);
    }

    function execute() external returns (uint256) {
        (address[] memory targets, uint256[] memory values, bytes[] memory calls) = payments();
        timelock.executeBatch(targets, values, calls, 0, "spring");
        return ballot.getVotes(address(this));
    }

    function history() external view returns (uint256 total) {
        for (uint256 past; past < block.number; past++) {
            total += ballot.getPastVotes(address(this), past) + ballot.getPastTotalSupply(past);
        }
    }

    function payments() private view returns (address[] memory targets, uint256[] memory values, bytes[] memory calls) {
        (targets, values, calls) = (new address[](10), new uint256[](10), new bytes[](10));
        for (uint256 i; i < targets.length; i++) {
            targets[i] = address(ballot);
            calls[i] = abi.encodeCall(ERC20.transfer, (address(this), (i + 1) * 1e18));
        }
    }
}
