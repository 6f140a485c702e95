// SPDX-License-Identifier: MIT
pragma solidity ^0.7.0;

function negate(uint8 x) pure returns (uint8) {
    return -x;
}

contract Base {
    function size(bytes calldata input) public pure virtual returns (uint) {
        return input.length;
    }
}

contract Test is Base {
    address payable owner = msg.sender;

    receive() external payable {
        require(msg.data.length == 0);
    }

    function size(bytes memory input) public pure override returns (uint _) {
        _ = input.length;
    }

    function chain() public pure returns (uint id) {
        assembly {
            let basefee := chainid()
            id := basefee
        }
    }

    function pay() public payable returns (uint, uint8) {
        owner = true ? msg.sender : address(0);
        (bool ok, ) = owner.call{value: 0}{gas: 5000}("");
        address payable[2] memory payees = [msg.sender, owner];
        payees[0].transfer(0);
        address(this).transfer(0);
        return (uint(owner), negate(ok ? 1 : 0));
    }
}
