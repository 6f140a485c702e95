pragma experimental solstice;

library Pay {
    modifier costs(uint256 price) { require(msg.value >= price); _; }
    modifier onlyFrom(address owner) { require(msg.sender == owner); _; }
    modifier unless(bool skip) { if (skip) return; _; }
}
contract Base {
    modifier tagged() virtual { _; }
    function exact() external pure Base.tagged returns (uint256) { return 1; }
    function overridden() external pure tagged returns (uint256) { return 2; }
}
contract Shop is Base {
    modifier tagged() override { revert(); _; }
    function buy() external payable Pay.costs(2) returns (uint256) { return msg.value; }
    function look(address owner) external view Pay.onlyFrom(owner) {}
    function maybe(bool skip) external pure Pay.unless(skip) returns (uint256) { return 4; }
}
// ----
// exact() -> 1
// overridden() -> FAILURE
// buy(), 3 wei -> 3
// buy(), 1 wei -> FAILURE
// look(address): 0 -> FAILURE
// maybe(bool): true -> 0
// maybe(bool): false -> 4
