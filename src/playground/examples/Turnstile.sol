// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

import {Machine, Machines, State} from "./Machines.sol";

/// The modifiers come from a library, so the contract inherits nothing to get them.
contract Turnstile {
    Machine private gate;
    uint256 public visitors;

    function pay() external payable Machines.step(gate, State.Locked, State.Open) {
        require(msg.value == 1 gwei, "the fare is 1 gwei");
    }

    function pass() external Machines.step(gate, State.Open, State.Locked) {
        visitors += 1;
    }
}
