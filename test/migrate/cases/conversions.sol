pragma solidity ^0.4.24;

library Accounts {
    function isZero(address account) internal pure returns (bool) {
        return account == 0;
    }
}

contract Wallet {
    function () external payable {}
}

contract Test {
    using Accounts for address;

    enum Side { Buy, Sell }

    uint constant MAX = uint(-1);
    mapping(address => uint) credit;
    int[] small = [1, 2];

    function numbers() public pure returns (bytes4, bytes8, uint, uint8, bytes2, uint16, int16, uint8, address) {
        bytes4 word = 0x12;
        int8 minus = -2;
        uint8 large = 200;
        return (word, bytes8(uint(0x1122334455667788990011)), uint(word), uint8(word), bytes2(minus), uint16(minus), large, uint8(300), address(-1));
    }

    function kinds() public view returns (address, address, bytes32, int, uint, bool) {
        bytes32 word = bytes32(msg.sender);
        return (address(word), uint160(5), word, int(Side.Sell), uint(this), MAX == 2**256 - 1);
    }

    function contracts() public returns (uint, bool, bool) {
        credit[this] = 3;
        credit[0] = 4;
        address plain = new Wallet();
        Wallet wallet = Wallet(plain);
        wallet.transfer(0);
        plain.transfer(this.balance);
        return (credit[this], wallet == plain, msg.sender.send(0));
    }

    function attached() public view returns (bool) {
        address sender = msg.sender;
        return sender.isZero();
    }

    function close() private {
        address heir = tx.origin;
        suicide(heir);
    }
}
