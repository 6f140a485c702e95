// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

import "hardhat/console.sol";

contract Greeter {
    constructor() {
        console.log("Hello from %s, number %d", "Greeter", 42);
    }

    fallback(bytes calldata data) external returns (bytes memory) {
        return abi.encode(data.length);
    }
}
