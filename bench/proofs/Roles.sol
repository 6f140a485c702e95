// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";

contract Roles is AccessControl {
    bytes32 private constant KEEPER = keccak256("keeper");

    constructor() {
        _grantRole(DEFAULT_ADMIN_ROLE, msg.sender);
    }

    function keep() external view onlyRole(KEEPER) {
        assert(hasRole(KEEPER, msg.sender));
    }

    function checkAdminRole(bytes32 role) external view {
        assert(getRoleAdmin(role) == DEFAULT_ADMIN_ROLE);
    }

    /// This one fails, since the administrator can make another.
    function checkOneAdmin(address a, address b) external view {
        assert(a == b || !hasRole(DEFAULT_ADMIN_ROLE, a) || !hasRole(DEFAULT_ADMIN_ROLE, b));
    }
}
