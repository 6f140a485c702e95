// One function in the source, and a different slot, override and immutable in each contract that inherits it.
abstract contract Counter {
    uint8 count;
    uint immutable step = size();
    function size() internal pure virtual returns (uint) { return 1; }
    function bump() public returns (uint slot, uint offset, uint value) {
        count += uint8(step + size());
        assembly { slot := count.slot offset := count.offset }
        value = count;
    }
}
contract Before { uint word; uint16 half; uint immutable other = 9; }
contract Plain is Counter {}
contract Shifted is Before, Counter {}
contract Larger is Counter { function size() internal pure override returns (uint) { return 5; } }
contract Moved is Counter layout at 100 {}
contract Layouts {
    int16 transient signed;
    bool transient flag;
    function plain() external returns (uint, uint, uint) { return new Plain().bump(); }
    function shifted() external returns (uint, uint, uint) { return new Shifted().bump(); }
    function larger() external returns (uint, uint, uint) { return new Larger().bump(); }
    function moved() external returns (uint, uint, uint) { return new Moved().bump(); }
    function transients() external returns (int16, bool) { signed = -2; flag = true; signed *= 3; delete flag; return (signed, flag); }
}
// ====
// EVMVersion: >=cancun
// ----
// plain() -> 0, 0, 2
// shifted() -> 1, 2, 2
// larger() -> 0, 0, 10
// moved() -> 100, 0, 2
// transients() -> -6, 0
