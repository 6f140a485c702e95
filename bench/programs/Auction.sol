// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

contract SealedBids {
    struct Bid {
        address bidder;
        uint64 price;
        uint24 units;
        bool revealed;
    }

    event Cleared(uint64 price, uint256 winners);

    error BadReveal(uint256 index);

    bytes32[] private seals;
    Bid[] private bids;

    function commit(bytes32[] calldata hashes) external {
        for (uint256 i; i < hashes.length; i++) seals.push(hashes[i]);
    }

    function reveal(Bid[] calldata opened) external {
        for (uint256 i; i < opened.length; i++) {
            if (keccak256(abi.encode(opened[i])) != seals[i]) revert BadReveal(i);
            bids.push(opened[i]);
            bids[i].revealed = true;
        }
    }

    function clear(uint256 supply) external returns (uint64 price, Bid[] memory ranked) {
        ranked = bids;
        for (uint256 i = 1; i < ranked.length; i++) {
            for (uint256 j = i; j > 0 && ranked[j - 1].price < ranked[j].price; j--) {
                (ranked[j - 1], ranked[j]) = (ranked[j], ranked[j - 1]);
            }
        }
        uint256 winners;
        while (winners < ranked.length && supply >= ranked[winners].units) {
            supply -= ranked[winners].units;
            price = ranked[winners++].price;
        }
        emit Cleared(price, winners);
    }
}

/// A sealed-bid auction: packed storage, and arrays of structs through the ABI.
contract Auction {
    uint256 private constant BIDDERS = 24;
    SealedBids private immutable house = new SealedBids();

    function commit() external {
        bytes32[] memory hashes = new bytes32[](BIDDERS);
        for (uint256 i; i < BIDDERS; i++) hashes[i] = keccak256(abi.encode(bid(i)));
        house.commit(hashes);
    }

    function reveal() external {
        SealedBids.Bid[] memory opened = new SealedBids.Bid[](BIDDERS);
        for (uint256 i; i < BIDDERS; i++) opened[i] = bid(i);
        house.reveal(opened);
    }

    function clear() external returns (uint64, SealedBids.Bid[] memory) {
        return house.clear(300);
    }

    function bid(uint256 i) private pure returns (SealedBids.Bid memory) {
        return SealedBids.Bid(address(uint160(0x1000 + i)), uint64((i * 7919) % 101), uint24(10 + (i % 7) * 5), false);
    }
}
