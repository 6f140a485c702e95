pragma solidity ^0.4.24;

contract Test {
    uint last;

    function set(uint a, uint8 b) public payable {
        last = a * 256 + b;
    }

    function hashes() public pure returns (bytes32, bytes32, bytes20, bytes memory) {
        string memory text = "text";
        return (keccak256(1, -1, 300, text), sha256(text), ripemd160(), abi.encodePacked(1, true));
    }

    function inStatements() public returns (bool) {
        require(address(this).call(bytes4(keccak256("set(uint256,uint8)")), 1, 2));
        if (!this.call.value(0).gas(100000)(this.set.selector, 3, 4)) revert();
        bool ok = msg.sender.call();
        ok = this.delegatecall(0x12345678);
        return this.call(abi.encodeWithSelector(this.set.selector, 5, 6)) && !ok;
    }

    function inExpression() public returns (bool) {
        return last >= 0 && this.call.value(0)(this.set.selector, 7, 8);
    }

    function options() public {
        this.set.value(0).gas(50000)(9, 9);
        (new Made).value(0)();
    }

    function logs() public {
        log0("a");
        log2("a", "b", bytes32(3));
        log0(bytes32("a"));
        log1("", 0);
        (log1)(hex"0100", "b");
    }

    function inAssembly(uint length) public returns (uint size, bytes32 hash) {
        assembly {
            let length := 32
            let basefee := caller
            function half(x) - > y { y := div(add(x, 1), 2) }
            sstore(last_slot, half(length))
            size := extcodesize(basefee)
            mstore(0, 1)
            hash := sha3(0, length)
        }
    }
}

contract Made {
    constructor() public payable {}
}
