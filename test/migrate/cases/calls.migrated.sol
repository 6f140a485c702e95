pragma solidity ^0.8.0;

contract Test {
    uint last;

    function set(uint a, uint8 b) public payable {
        unchecked {
            last = a * 256 + b;
        }
    }

    function hashes() public pure returns (bytes32, bytes32, bytes20, bytes memory) {
        string memory text = "text";
        return (keccak256(abi.encodePacked(uint8(1), int8(-1), uint16(300), text)), sha256(abi.encodePacked(text)), ripemd160(""), abi.encodePacked(uint8(1), true));
    }

    function inStatements() public returns (bool) {
        (bool success, ) = address(this).call(abi.encodeWithSelector(bytes4(keccak256("set(uint256,uint8)")), 1, 2));
        require(success);
        (bool success2, ) = address(this).call{value: 0, gas: 100000}(abi.encodeWithSelector(this.set.selector, 3, 4));
        if (!success2) revert();
        (bool ok, ) = msg.sender.call("");
        (ok, ) = address(this).delegatecall(abi.encodeWithSelector(bytes4(0x12345678)));
        (bool success3, ) = address(this).call(abi.encodeWithSelector(this.set.selector, 5, 6));
        return success3 && !ok;
    }

    function inExpression() public returns (bool) {
        return last >= 0 && callSucceeds(address(this), 0, abi.encodeWithSelector(this.set.selector, 7, 8));
    }

    function options() public {
        this.set{value: 0, gas: 50000}(9, 9);
        new Made{value: 0}();
    }

    function logs() public {
        emitTextLog0("a");
        emitTextLog2("a", "b", bytes32(uint256(3)));
        emitLog0(bytes32("a"));
        emitTextLog1("", 0);
        (emitTextLog1)(hex"0100", "b");
    }

    function inAssembly(uint length) public returns (uint size, bytes32 hash) {
        assembly {
            let length_ := 32
            let basefee_ := caller()
            function half(x) -> y { y := div(add(x, 1), 2) }
            sstore(last.slot, half(length_))
            size := extcodesize(basefee_)
            mstore(0, 1)
            hash := keccak256(0, length_)
        }
    }

    function callSucceeds(address target, uint256 value, bytes memory data) private returns (bool success) {
        (success, ) = target.call{value: value}(data);
    }

    function emitTextLog0(bytes memory data) private {
        assembly {
            log0(add(data, 32), mload(data))
        }
    }

    function emitTextLog2(bytes memory data, bytes32 topic1, bytes32 topic2) private {
        assembly {
            log2(add(data, 32), mload(data), topic1, topic2)
        }
    }

    function emitLog0(bytes32 data) private {
        assembly {
            mstore(0, data)
            log0(0, 32)
        }
    }

    function emitTextLog1(bytes memory data, bytes32 topic1) private {
        assembly {
            log1(add(data, 32), mload(data), topic1)
        }
    }
}

contract Made {
    constructor() payable {}
}
