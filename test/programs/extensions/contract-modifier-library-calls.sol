pragma experimental solstice;

library Lists {
    event Entered();
    contract modifier logged { emit Entered(); _; }
    modifier growing(uint256[] storage list) { _; push(list, 0); }
    function push(uint256[] storage list, uint256 item) public { list.push(item); }
    function pushTwice(uint256[] storage list, uint256 item) external { push(list, item); push(list, item); }
    function last(uint256[] storage list) external view returns (uint256) { return list[list.length - 1]; }
}
contract User {
    using Lists for uint256[];
    uint256[] private list;
    function f() external returns (uint256) { list.pushTwice(4); return list.last(); }
    function inlined() external Lists.growing(list) returns (uint256) { return list.length; }
}
// ----
// library: Lists
// f() -> 4
// ~ emit Entered()
// ~ emit Entered()
// inlined() -> 2
// inlined() -> 3
