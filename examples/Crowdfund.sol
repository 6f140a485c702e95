// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Token} from "./Token.sol";

/// Raises ether until a deadline. Backers get tokens if the goal is met, and their ether back if it is not.
contract Crowdfund {
    enum Stage { Open, Funded, Failed }

    event Pledged(address indexed backer, uint256 amount);

    error WrongStage(Stage current);

    uint256 private constant SUPPLY = 1_000_000e18;

    Token public immutable token = new Token(SUPPLY);
    address public immutable founder = msg.sender;
    uint256 public immutable goal;
    uint256 public immutable deadline;

    uint256 public raised;
    mapping(address backer => uint256) public pledges;

    modifier during(Stage expected) {
        if (stage() != expected) revert WrongStage(stage());
        _;
    }

    constructor(uint256 target, uint256 duration) {
        require(target > 0, "the goal is zero");
        goal = target;
        deadline = block.timestamp + duration;
    }

    function stage() public view returns (Stage) {
        if (block.timestamp < deadline) return Stage.Open;
        return raised >= goal ? Stage.Funded : Stage.Failed;
    }

    function pledge() external payable during(Stage.Open) {
        pledges[msg.sender] += msg.value;
        raised += msg.value;
        emit Pledged(msg.sender, msg.value);
    }

    function claim() external during(Stage.Funded) {
        token.transfer(msg.sender, (SUPPLY * takePledge()) / raised);
    }

    function refund() external during(Stage.Failed) {
        pay(msg.sender, takePledge());
    }

    function collect() external during(Stage.Funded) {
        pay(founder, address(this).balance);
    }

    function takePledge() private returns (uint256 amount) {
        amount = pledges[msg.sender];
        delete pledges[msg.sender];
    }

    function pay(address to, uint256 amount) private {
        (bool paid,) = to.call{value: amount}("");
        require(paid, "the payment failed");
    }
}
