// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

import {Vault} from "../contracts/Vault.sol";

interface Vm {
    function expectRevert(bytes calldata data) external;
    function warp(uint256 timestamp) external;
}

contract VaultTest {
    Vm constant vm = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    Vault vault = new Vault();

    function test_depositAndWithdraw() public {
        vault.deposit(5);
        vault.deposit(7);
        vault.withdraw(2);
        require(vault.held(address(this)) == 10);
    }

    function test_overdraw() public {
        vm.expectRevert(abi.encodeWithSelector(Vault.TooLittle.selector, 0, 1));
        vault.withdraw(1);
    }

    function test_cap() public view {
        require(vault.cap(1, false) + vault.cap(2, false) + vault.cap(300, false) == 103);
    }

    function test_warp() public {
        uint256 start = block.timestamp;
        vm.warp(start + 9);
        require(block.timestamp - start == 9);
    }
}
