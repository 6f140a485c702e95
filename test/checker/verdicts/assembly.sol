contract Memory {
    function f(uint a, uint at) external pure {
        uint[2] memory pair = [a, a];
        assembly { mstore(add(pair, 32), not(a)) }
        assert(pair[0] == a && pair[1] == ~a); // holds
        assembly { mstore(at, 5) }
        assert(pair[0] == a); // fails in 2
    }
}
contract AnySlot {
    mapping(uint => uint) entries;
    function write(uint slot) external { assembly { sstore(slot, 1) } }
    function check() external view {
        assert(entries[3] == 0); // fails in 3
    }
}
contract NearAHash {
    uint[] list;
    function f(uint slot) external {
        list.push(1);
        uint first = uint(keccak256(abi.encode(0)));
        require(slot >= first && slot < first + 10);
        uint before = list[0];
        assembly { sstore(slot, 7) }
        assert(list[0] == before); // fails in 2
    }
}
contract KeyAndNumberInOneWord {
    uint total;
    function slotOf(address owner, uint mapping_) internal pure returns (uint slot) {
        assembly {
            mstore(0, or(shl(96, owner), mapping_))
            slot := keccak256(0, 32)
        }
    }
    function add(address owner, uint mapping_, uint amount) internal {
        uint slot = slotOf(owner, mapping_);
        assembly { sstore(slot, add(sload(slot), amount)) }
    }
    function mint(uint amount) external { total += amount; add(msg.sender, 0xaa, amount); }
    function count() external { add(msg.sender, 0xbb, 1); }
    function check(address owner) external view {
        (uint held, uint counted) = (slotOf(owner, 0xaa), slotOf(owner, 0xbb));
        assembly { held := sload(held) counted := sload(counted) }
        assert(held <= total); // holds
        assert(counted <= total); // fails in 3
    }
}
