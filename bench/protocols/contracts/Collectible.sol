// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Burnable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Burnable.sol";
import {ERC721Holder} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Holder.sol";

contract Collectible is ERC721Burnable, Ownable {
    string private baseURI;

    constructor(string memory name_, string memory symbol_, string memory baseURI_)
        ERC721(name_, symbol_)
        Ownable(msg.sender)
    {
        baseURI = baseURI_;
    }

    function safeMint(address to, uint256 id) external onlyOwner {
        _safeMint(to, id);
    }

    function _baseURI() internal view override returns (string memory) {
        return baseURI;
    }
}

contract Holder is ERC721Holder {}
