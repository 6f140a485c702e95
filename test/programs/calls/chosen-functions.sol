// Functions of each kind that a conditional, parentheses or a tuple may hold.
library Steps {
    function up(uint x) public pure returns (uint) { return x + 1; }
    function down(uint x) public pure returns (uint) { return x - 1; }
    function twice(uint x) internal pure returns (uint) { return 2 * x; }
    function half(uint x) internal pure returns (uint) { return x / 2; }
}
contract Chooser {
    using Steps for uint;
    mapping(uint => uint) public table;
    function square(uint x) external pure returns (uint) { return x * x; }

    function linked(bool first) external pure returns (uint) { return (first ? Steps.up : Steps.down)(10); }
    function nested(bool first) external pure returns (uint) { return (first ? (!first ? Steps.up : Steps.down) : (Steps.up))(10); }
    function tried(bool first) external pure returns (uint) { try (first ? Steps.up : Steps.down)(0) returns (uint y) { return y; } catch { return 99; } }
    function inner(bool first) external pure returns (uint) { return (first ? Steps.twice : Steps.half)(10); }
    function outer(bool first) external view returns (uint) { return (first ? this.square : this.table)(10); }
    function attached(uint x) external pure returns (uint) { return (x.up)() + (x.twice)(); }
}
// ----
// library: Steps
// linked(bool): true -> 11
// linked(bool): false -> 9
// nested(bool): true -> 9
// nested(bool): false -> 11
// tried(bool): true -> 1
// tried(bool): false -> 99
// inner(bool): true -> 20
// inner(bool): false -> 5
// outer(bool): true -> 100
// outer(bool): false -> 0
// attached(uint256): 5 -> 16
