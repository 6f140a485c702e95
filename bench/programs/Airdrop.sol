// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";

contract Tickets is ERC1155("") {
    using BitMaps for BitMaps.BitMap;

    bytes32 private immutable root;
    BitMaps.BitMap private claimed;

    constructor(bytes32 merkleRoot) {
        root = merkleRoot;
    }

    function claim(uint256 index, address holder, uint256 amount, bytes32[] calldata proof) external {
        require(!claimed.get(index), "claimed already");
        require(MerkleProof.verifyCalldata(proof, root, keccak256(abi.encodePacked(index, holder, amount))), "bad proof");
        claimed.set(index);
        _mint(holder, index % 2, amount, "");
    }
}

/// Builds a Merkle tree, and claims OpenZeppelin ERC-1155 tokens against it.
contract Airdrop {
    uint256 private constant LEAVES = 16;
    Tickets private immutable tickets = new Tickets(tree()[1]);

    function claimAll() external {
        bytes32[] memory nodes = tree();
        for (uint256 i; i < LEAVES; i++) {
            bytes32[] memory proof = new bytes32[](4);
            for (uint256 level; level < proof.length; level++) proof[level] = nodes[((LEAVES + i) >> level) ^ 1];
            tickets.claim(i, holder(i), i + 1, proof);
        }
    }

    function balances() external view returns (uint256[] memory) {
        (address[] memory holders, uint256[] memory kinds) = (new address[](LEAVES), new uint256[](LEAVES));
        for (uint256 i; i < LEAVES; i++) (holders[i], kinds[i]) = (holder(i), i % 2);
        return tickets.balanceOfBatch(holders, kinds);
    }

    function tree() private pure returns (bytes32[] memory nodes) {
        nodes = new bytes32[](2 * LEAVES);
        for (uint256 i; i < LEAVES; i++) nodes[LEAVES + i] = keccak256(abi.encodePacked(i, holder(i), i + 1));
        for (uint256 i = LEAVES - 1; i > 0; i--) nodes[i] = Hashes.commutativeKeccak256(nodes[2 * i], nodes[2 * i + 1]);
    }

    function holder(uint256 index) private pure returns (address) {
        return address(uint160(0x5000 + (index % 3)));
    }
}
