// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC4626} from "@openzeppelin/contracts/token/ERC20/extensions/ERC4626.sol";

contract Grain is ERC20("Grain", "GRN") {
    constructor() {
        _mint(msg.sender, 1e27);
    }
}

contract Silo is ERC4626 {
    constructor(Grain grain) ERC20("Silo share", "SILO") ERC4626(grain) {}
}

/// Deposits into, prices and leaves an OpenZeppelin ERC-4626 vault.
contract Vault {
    Grain private immutable grain = new Grain();
    Silo private immutable silo = new Silo(grain);

    function deposit() external returns (uint256 shares) {
        grain.approve(address(silo), type(uint256).max);
        for (uint256 i = 1; i <= 8; i++) shares += silo.deposit(i * 3e18, address(this));
    }

    function harvest() external returns (uint256) {
        grain.transfer(address(silo), 7e18);
        return silo.totalAssets();
    }

    function quote() external view returns (uint256 total) {
        for (uint256 amount = 1e6; amount < 1e22; amount *= 10) {
            total += silo.previewMint(amount) + silo.previewWithdraw(amount);
        }
    }

    function leave() external returns (uint256 assets) {
        for (uint256 i; i < 4; i++) assets += silo.redeem(silo.maxRedeem(address(this)) / 2, address(this), address(this));
    }
}
