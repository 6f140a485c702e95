// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

/// A transparent proxy. Only the admin's calls reach its dispatcher, so its functions need no guards, and cannot
/// shadow the implementation's.
contract AdminProxy {
    event Upgraded(address indexed implementation);
    event AdminChanged(address previousAdmin, address newAdmin);

    struct Slot {
        address value;
    }

    // The slots of ERC-1967.
    bytes32 private constant IMPLEMENTATION = bytes32(uint256(keccak256("eip1967.proxy.implementation")) - 1);
    bytes32 private constant ADMIN = bytes32(uint256(keccak256("eip1967.proxy.admin")) - 1);

    contract modifier adminOrForward {
        if (msg.sender == slotAt(ADMIN).value) _;
        else forward(slotAt(IMPLEMENTATION).value);
    }

    constructor(address implementation, address admin) {
        upgradeTo(implementation);
        changeAdmin(admin);
    }

    function upgradeTo(address implementation) public {
        require(implementation.code.length > 0, "Not a contract");
        slotAt(IMPLEMENTATION).value = implementation;
        emit Upgraded(implementation);
    }

    function changeAdmin(address admin) public {
        emit AdminChanged(slotAt(ADMIN).value, admin);
        slotAt(ADMIN).value = admin;
    }

    function forward(address implementation) private {
        (bool success, bytes memory data) = implementation.delegatecall(msg.data);
        assembly ("memory-safe") {
            if success {
                return(add(data, 32), mload(data))
            }
            revert(add(data, 32), mload(data))
        }
    }

    function slotAt(bytes32 position) private pure returns (Slot storage pointer) {
        assembly {
            pointer.slot := position
        }
    }
}
