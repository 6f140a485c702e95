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
