// SPDX-License-Identifier: MIT
// Compiled, never deployed: it uses the constructs that are common in real projects. See warm-up.ts.
pragma solidity >=0.8.28 <0.9.0;

import {Price as Cost} from "./warm-up.sol";

type Price is uint128;

using {add as +} for Price global;

uint256 constant SCALE = 1e18 * 2 ** 4 / 16;

error Refused(address who, uint256 amount);

function add(Price a, Price b) pure returns (Price) {
    return Price.wrap(Price.unwrap(a) + Price.unwrap(b));
}

interface IReceiver {
    function receiveNote(address from, bytes calldata note) external payable returns (bytes4, string memory);
}

library Bits {
    function mix(uint256 x, bytes memory data) internal view returns (uint256 result) {
        assembly ("memory-safe") {
            function step(a, b) -> c {
                c := or(shl(8, a), byte(0, b))
            }
            for { let i := 0 } lt(i, mload(data)) { i := add(i, 1) } {
                if iszero(x) { break }
                switch and(x, 3)
                case 0 { result := step(result, mload(add(add(data, 0x20), i))) }
                default { result := mulmod(result, sload(i), not(0)) }
            }
            mstore(0, result)
            if iszero(staticcall(gas(), caller(), 0, 0x20, 0, 0x20)) {
                returndatacopy(0, 0, returndatasize())
                revert(0, returndatasize())
            }
        }
    }
}

/// @title A base
/// @notice Holds an owner.
abstract contract Owned {
    address public immutable owner;

    constructor(address first) {
        owner = first;
    }

    modifier onlyOwner() virtual {
        require(msg.sender == owner && owner != address(0), "not the owner");
        _;
    }

    /// @dev Called on each change.
    /// @param amount How much changed.
    /// @return What is left.
    function changed(uint256 amount) internal virtual returns (uint256) {
        return amount % SCALE;
    }
}

contract Child {
    receive() external payable {}

    fallback() external {}
}

contract Ledger is Owned(msg.sender) {
    using Bits for uint256;

    enum State { Open, Closed }

    struct Entry {
        address who;
        int64 change;
        State state;
        Cost price;
        bytes note;
    }

    event Moved(address indexed from, address indexed to, uint256 amount, string why);

    bytes32 private constant DOMAIN = keccak256("Ledger");
    string public name = "Ledger";
    bool transient entered;
    uint16[4] private marks;
    Entry[] public entries;
    mapping(address who => mapping(uint256 => uint256)) public balances;

    function move(address to, uint256[] calldata amounts) external onlyOwner returns (uint256 total) {
        for (uint256 i = 0; i < amounts.length; ++i) {
            if (amounts[i] == 0) continue;
            else if (amounts[i] > type(uint128).max || entered) revert Refused(to, amounts[i]);
            balances[msg.sender][i] -= amounts[i];
            unchecked {
                balances[to][i] += (amounts[i] * 3) / 2 << 1;
            }
            total += changed(amounts[i]) ** 2;
        }
        while (total > SCALE) total = total / 10 - marks[total & 3]--;
        emit Moved(msg.sender, to, total, string.concat(name, "!"));
    }

    function record(Entry calldata entry, string memory title) public returns (Entry memory copy, uint256[] memory list) {
        entries.push(Entry({who: entry.who, change: -entry.change * 2, state: State.Open, price: entry.price, note: ""}));
        Entry storage last = entries[entries.length - 1];
        last.price = last.price + Price.wrap(uint128(block.timestamp));
        last.note = entry.note[1:];
        (copy, name) = (last, title);
        list = new uint256[](uint256(uint8(bytes(title)[0])).mix(copy.note));
        list[0] = !entered ? [1, 2][list.length] : 1 ether;
        delete entries[0];
        entries.pop();
    }

    function notify(IReceiver receiver, bytes32 r) external payable returns (bool) {
        bytes32 digest = keccak256(abi.encodePacked("\x19\x01", DOMAIN, keccak256(abi.encode(name, block.chainid))));
        assert(ecrecover(digest, 27, r, r) != address(new Child{salt: r}()) || address(receiver).code.length > 0);
        (bool sent, bytes memory reply) = address(receiver).call(abi.encodeCall(receiver.receiveNote, (owner, "")));
        function(uint256) internal returns (uint256) hook = changed;
        if (!sent) hook(abi.decode(reply, (uint256)));
        try receiver.receiveNote{value: msg.value}(address(this), abi.encodeWithSelector(0x01020304, r)) returns (bytes4 answer, string memory) {
            return answer == IReceiver.receiveNote.selector || answer == type(IReceiver).interfaceId;
        } catch Error(string memory reason) {
            revert(reason);
        } catch (bytes memory) {
            return false;
        }
    }

    /// @inheritdoc Owned
    function changed(uint256 amount) internal override returns (uint256) {
        return super.changed(amount) ^ 1;
    }
}
