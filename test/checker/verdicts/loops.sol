// with: assert, outOfBounds
contract Loops {
    uint[] kept;
    function count(uint n) external pure {
        uint i;
        uint twice;
        for (; i < n; i++) twice += 2;
        assert(twice == 2 * n); // holds
        assert(i != 2); // fails in 2
    }
    function fill(uint n, uint k) external pure {
        uint[] memory list = new uint[](n);
        for (uint i; i < n; i++) list[i] = i + 1; // holds
        require(k < n);
        assert(list[k] == k + 1); // holds
    }
    function smallest(uint[] memory list, uint k) external pure {
        require(k < list.length);
        uint least = type(uint).max;
        for (uint i; i < list.length; i++) if (list[i] < least) least = list[i];
        assert(least <= list[k]); // holds
        assert(least == list[k]); // fails in 2
    }
    function copy(uint[] memory list, uint k) external {
        kept = list;
        require(k < list.length);
        assert(kept[k] == list[k]); // holds
    }
    function offByOne(uint[] memory list) external pure {
        for (uint i; i <= list.length; i++) list[i]; // fails in 2
    }
}
