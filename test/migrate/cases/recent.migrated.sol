// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

function negate(uint8 x) pure returns (uint8) {
    unchecked {
        return 0 - x;
    }
}

contract Base {
    function size(bytes memory input) public pure virtual returns (uint) {
        return input.length;
    }
}

contract Test is Base {
    address payable owner = payable(msg.sender);

    receive() external payable {
        require(bytes("").length == 0);
    }

    function size(bytes memory input) public pure override returns (uint __) {
        __ = input.length;
    }

    function chain() public view returns (uint id) {
        assembly {
            let basefee_ := chainid()
            id := basefee_
        }
    }

    function pay() public payable returns (uint, uint8) {
        owner = payable(true ? msg.sender : address(0));
        (bool ok, ) = owner.call{value: 0, gas: 5000}("");
        address payable[2] memory payees = [payable(msg.sender), owner];
        payees[0].transfer(0);
        payable(address(this)).transfer(0);
        return (uint(uint160(address(owner))), negate(ok ? 1 : 0));
    }
}
