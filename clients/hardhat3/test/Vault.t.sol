// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

import "hardhat/console.sol";
import {Vault} from "../contracts/Vault.sol";

contract VaultTest {
    function test_deposit() public {
        Vault vault = new Vault();
        vault.deposit(42);
        console.log("%s holds %d", "Vault", vault.held(address(this)));
        require(vault.share(2) == 21);
    }
}
