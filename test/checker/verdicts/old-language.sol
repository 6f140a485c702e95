// with: 0.4.26, assert, overflow
contract Wrapping {
    function f(uint8 a, uint8 b) public pure returns (uint8) {
        assert(a / 2 <= a); // holds
        return a + b; // fails in 2
    }
}
contract LoosePointer {
    uint[] list;
    struct Pair { uint first; }
    function f(uint x) public {
        Pair storage pair;
        pair.first = x;
        assert(list.length < 2 ** 100); // fails in 2
    }
}
