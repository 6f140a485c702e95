pragma experimental solstice;

/// Each way in counts once; the constructor and internal calls do not.
contract Counted {
    event Entered(bytes4 selector);
    event Left();
    uint256 public total = 7;
    contract modifier logged { emit Entered(msg.sig); _; emit Left(); }
    constructor() { inner(); }
    function inner() public returns (uint256) { return 1; }
    function internally() external returns (uint256) { return inner() + 1; }
    function throughThis() external returns (uint256) { return this.inner() + 2; }
    function delegating() external returns (bool success) {
        (success, ) = address(this).delegatecall(abi.encodeCall(this.inner, ()));
    }
    receive() external payable {}
    fallback(bytes calldata input) external returns (bytes memory) { return bytes.concat(input, "!"); }
}
// ----
// constructor() ->
// total() -> 7
// ~ emit Entered(bytes4): left(0x2ddbd13a)
// ~ emit Left()
// internally() -> 2
// ~ emit Entered(bytes4): left(0x9eabcf4b)
// ~ emit Left()
// throughThis() -> 3
// ~ emit Entered(bytes4): left(0xb803698c)
// ~ emit Entered(bytes4): left(0x4adb7729)
// ~ emit Left()
// ~ emit Left()
// delegating() -> 1
// ~ emit Entered(bytes4): left(0x3eed5ab9)
// ~ emit Entered(bytes4): left(0x4adb7729)
// ~ emit Left()
// ~ emit Left()
// (), 1 wei ->
// ~ emit Entered(bytes4): 0
// ~ emit Left()
// (): hex"aabbccdd" -> hex"aabbccdd21"
// ~ emit Entered(bytes4): left(0xaabbccdd)
// ~ emit Left()
