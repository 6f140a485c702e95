pragma solidity ^0.8.0;
pragma abicoder v2;

interface Named {
    function rename(string calldata newName) external returns (bool);
}

abstract contract Renamer is Named {
    function clear() public {
        rename("");
    }

    function rename(string memory newName) public virtual override returns (bool);
}

contract Owned {
    address owner;

    constructor(address first) {
        owner = first;
    }

    modifier onlyOwner {
        if (msg.sender != owner) revert(); // not for others
        _;
    }

    function secret() private view returns (uint) {
        return 1;
    }

    function reveal() public view returns (bool) {
        return owner != address(0x0);
    }
}

contract Test is Owned, Named {
    struct Entry {
        uint alias_;
        bytes32 reference_;
    }

    event Renamed(string to);

    Entry[] entries;
    string name;
    uint reads;

    constructor() Owned(msg.sender) {
        entries.push(Entry({alias_: 7, reference_: "seven"}));
    }

    fallback() external payable {}

    /// @param newName The name.
    /// @return changed Whether it changed.
    function rename(string memory newName) public override onlyOwner returns (bool changed) {
        name = newName;
        emit Renamed(newName);
        changed = true;
        return changed;
    }

    function first() public view returns (uint, bytes32) {
        Entry storage entry = entries[0];
        (uint256 override_, , ) = three();
        (, , uint256 last) = three();
        unchecked {
            return (entry.alias_ + override_ + last, entry.reference_);
        }
    }

    function three() internal pure returns (uint, uint, uint) {
        return (1, 2, 3);
    }

    function nothing() public pure returns (uint, bool, address, string memory, uint[] memory, uint[2] memory) {
        return (0, false, address(0), "", new uint256[](0), emptyValue());
    }

    function counted() public returns (uint) {
        return count();
    }

    function count() internal returns (uint) {
        unchecked {
            return ++reads;
        }
    }

    function paid() public returns (uint) {
        return callValue();
    }

    function literals() public pure returns (uint, uint, uint, uint, string memory, bytes memory) {
        return ((2 * 365 days) / 365 days, 0x10 * 1 ether, 0xFF, (3 * 1e15) / 1e12, unicode"café", "\x08\\b\x0c\x0b");
    }

    function globals() public view returns (bool, uint, bytes32, bytes1) {
        return (gasleft() > 0, block.timestamp, blockhash(0), keccak256("a")[0]);
    }

    function fails() public {
        revert();
    }

    function emptyValue() private pure returns (uint256[2] memory empty) {}

    function callValue() private view returns (uint256) {
        return msg.value;
    }
}
// warning, line 85: `count` may change state, so it is no longer `view`.
// warning, line 81: `counted` may change state, so it is no longer `view`.
