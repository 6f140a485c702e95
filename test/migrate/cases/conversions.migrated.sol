pragma solidity ^0.8.0;

library Accounts {
    function isZero(address account) internal pure returns (bool) {
        return account == address(0);
    }
}

contract Wallet {
    fallback() external payable {}
}

contract Test {
    using Accounts for address;

    enum Side { Buy, Sell }

    uint constant MAX = type(uint).max;
    mapping(address => uint) credit;
    int[] small = [int256(1), int256(2)];

    function numbers() public pure returns (bytes4, bytes8, uint, uint8, bytes2, uint16, int16, uint8, address) {
        bytes4 word = bytes4(uint32(0x12));
        int8 minus = -2;
        uint8 large = 200;
        return (word, bytes8(uint64(uint(0x1122334455667788990011))), uint(uint32(word)), uint8(uint32(word)), bytes2(uint16(int16(minus))), uint16(int16(minus)), int16(uint16(large)), uint8(uint16(300)), address(uint160(int160(-1))));
    }

    function kinds() public view returns (address, address, bytes32, int, uint, bool) {
        bytes32 word = bytes32(uint256(uint160(msg.sender)));
        return (address(uint160(uint256(word))), address(uint160(5)), word, int(uint256(Side.Sell)), uint(uint160(address(this))), MAX == 2**256 - 1);
    }

    function contracts() public returns (uint, bool, bool) {
        credit[address(this)] = 3;
        credit[address(0)] = 4;
        address plain = address(new Wallet());
        Wallet wallet = Wallet(payable(plain));
        payable(address(wallet)).transfer(0);
        payable(plain).transfer(address(this).balance);
        return (credit[address(this)], address(wallet) == plain, payable(msg.sender).send(0));
    }

    function attached() public view returns (bool) {
        address sender = msg.sender;
        return sender.isZero();
    }

    function close() private {
        address heir = tx.origin;
        selfdestruct(payable(heir));
    }
}
