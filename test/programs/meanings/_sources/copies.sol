// Each function grows an array in storage while a copy of it is pending, and returns the copy's length.
contract Copies {
    struct Holder { uint[] items; uint extra; }
    uint[] items;

    modifier fresh() { delete items; _; }
    function grow() internal returns (uint) { items.push(7); return 1; }
    function length(uint[] memory copy, uint) public pure returns (uint) { return copy.length; }

    function argument() external fresh returns (uint) { return length(items, grow()); }
    function encodedArgument() external fresh returns (uint) { return this.length(items, grow()); }
    function member() external fresh returns (uint) { return Holder(items, grow()).items.length; }
    function assigned() external fresh returns (uint) {
        uint[][] memory copies = new uint[][](2);
        copies[grow()] = items;
        return copies[1].length;
    }
    function declared() external fresh returns (uint) {
        (uint[] memory copy, ) = (items, grow());
        return copy.length;
    }
}
