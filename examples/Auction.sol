// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// An auction with a fault. `solstice prove examples/Auction.sol` proves one assertion, and breaks the other.
contract Auction {
    address public leader;
    uint256 public highestBid;
    /// What those who were outbid may take back, and its sum.
    mapping(address bidder => uint256) public refundOf;
    uint256 public totalRefunds;

    function bid() external payable {
        require(msg.value > highestBid, "bid more");
        refundOf[leader] += highestBid;
        totalRefunds += highestBid;
        (leader, highestBid) = (msg.sender, msg.value);
    }

    /// It pays before it clears the refund. Moving the payment to the end mends it.
    function withdraw() external {
        uint256 amount = refundOf[msg.sender];
        (bool paid, ) = msg.sender.call{value: amount}("");
        require(paid, "not paid");
        totalRefunds -= refundOf[msg.sender];
        refundOf[msg.sender] = 0;
    }

    function checkRefund(address bidder) external view {
        assert(refundOf[bidder] <= totalRefunds);
    }

    function checkSolvency() external view {
        assert(address(this).balance >= highestBid + totalRefunds);
    }
}
