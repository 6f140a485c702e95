pragma solidity ^0.4.18;
pragma experimental ABIEncoderV2;

interface Named {
    function rename(string newName) public returns (bool);
}

contract Renamer is Named {
    function clear() {
        rename("");
    }
}

contract Owned {
    address owner;

    function Owned(address first) {
        owner = first;
    }

    modifier onlyOwner {
        if (msg.sender != owner) throw; // not for others
        _;
    }

    function secret() private constant returns (uint) {
        return 1;
    }

    function reveal() constant returns (bool) {
        return owner != 0x0;
    }
}

contract Test is Owned(), Named {
    struct Entry {
        uint alias;
        bytes32 reference;
    }

    event Renamed(string to);

    Entry[] entries;
    string name;
    uint reads;

    function Test() Owned(msg.sender) {
        entries.push(Entry({alias: 7, reference: "seven"}));
    }

    function () payable {}

    /// @param newName The name.
    /// @return Whether it changed.
    function rename(string newName) onlyOwner returns (bool changed) {
        name = newName;
        Renamed(newName);
        changed = true;
        return;
    }

    function first() constant returns (uint, bytes32) {
        Entry entry = entries[0];
        var (override, ) = three();
        var (, last) = three();
        return (entry.alias + override + last, entry.reference);
    }

    function three() internal pure returns (uint, uint, uint) {
        return (1, 2, 3);
    }

    function nothing() pure returns (uint, bool, address, string, uint[], uint[2]) {
        return;
    }

    function counted() constant returns (uint) {
        return count();
    }

    function count() internal constant returns (uint) {
        return ++reads;
    }

    function paid() returns (uint) {
        return msg.value;
    }

    function literals() pure returns (uint, uint, uint, uint, string, bytes) {
        return (+2 years / 1 years, 0x10 ether, 0XFF, 3 finney / 1 szabo, "café", "\b\\b\f\v");
    }

    function globals() view returns (bool, uint, bytes32, byte) {
        return (msg.gas > 0, now, block.blockhash(0), sha3("a")[0]);
    }

    function fails() {
        throw;
    }
}
