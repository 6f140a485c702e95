// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

/// A state machine that any contract can use, without inheriting anything.
library Stages {
    enum Stage {
        Open,
        Funded,
        Closed
    }

    struct Machine {
        Stage stage;
    }

    event Moved(Stage to);
    error WrongStage(Stage actual, Stage wanted);

    modifier during(Machine storage machine, Stage wanted) {
        expect(machine, wanted);
        _;
    }

    /// The stage changes first, so the function cannot be entered again.
    modifier moves(Machine storage machine, Stage from, Stage to) {
        expect(machine, from);
        machine.stage = to;
        emit Moved(to);
        _;
    }

    function expect(Machine storage machine, Stage wanted) private view {
        if (machine.stage != wanted) revert WrongStage(machine.stage, wanted);
    }
}

/// Holds a buyer's payment until the buyer releases it or the seller gives it back.
contract Escrow {
    address public immutable seller = msg.sender;
    address public buyer;
    Stages.Machine public deal;

    function fund() external payable Stages.moves(deal, Stages.Stage.Open, Stages.Stage.Funded) {
        buyer = msg.sender;
    }

    function held() external view Stages.during(deal, Stages.Stage.Funded) returns (uint256) {
        return address(this).balance;
    }

    function release() external {
        settle(buyer, seller);
    }

    function refund() external {
        settle(seller, buyer);
    }

    function settle(address giver, address taker) private Stages.moves(deal, Stages.Stage.Funded, Stages.Stage.Closed) {
        require(msg.sender == giver, "Not yours to give");
        (bool success, ) = taker.call{value: address(this).balance}("");
        require(success, "The transfer failed");
    }
}
