// `var` takes the type of any function, with what is attached to it.
library Steps { function up(uint x) public pure returns (uint) { return x + 1; } }
contract Holder {
    uint[] list;
    function paid() external payable returns (uint) { return msg.value; }

    function linked() external pure returns (uint) { var f = Steps.up; return f(1); }
    function pushed() external returns (uint) { var f = list.push; f(7); return list[0]; }
    function hashed() external pure returns (bool) { var f = keccak256; return f("a") == keccak256("a"); }
    function bare() external returns (bool) { var f = address(4).call; return f(); }
    function withValue() external payable returns (uint) { var f = this.paid.value(3); return f(); }
}
// ====
// languageVersion: 0.4.26
// compileViaYul: false
// EVMVersion: =byzantium
// ----
// library: Steps
// linked() -> 2
// pushed() -> 7
// hashed() -> 1
// bare() -> 1
// withValue(), 5 wei -> 3
