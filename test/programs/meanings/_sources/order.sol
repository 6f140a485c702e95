// Each function returns the digits of its operands in the order that they were evaluated.
library Lib {
    function first(uint a, uint) internal pure returns (uint) { return a; }
}
contract Made {
    constructor(uint a, uint b) payable {}
}
contract Order {
    using Lib for uint;
    struct Pair { uint a; uint b; }
    error Failed(uint a, uint b);
    event Logged(uint a, uint indexed b, uint c, uint indexed d);
    uint trace;
    mapping(uint => mapping(uint => uint)) table;

    modifier traced() { trace = 0; _; assembly { mstore(0, sload(trace.slot)) return(0, 32) } }
    function m(uint digit) internal returns (uint) { trace = trace * 10 + digit; return digit; }
    function two(uint a, uint b) public payable returns (uint) { return a + b; }
    function pointer(uint digit) internal returns (function(uint, uint) returns (uint)) { m(digit); return two; }
    function self(uint digit) internal returns (Order) { m(digit); return this; }
    function list(uint digit) internal returns (uint[] memory) { m(digit); return new uint[](9); }

    function operands() external traced { m(1) < m(2); m(3) << m(4); m(5) ** m(6); }
    function modular() external traced { mulmod(m(1), m(2), m(3)); }
    function namedArguments() external traced { two({b: m(1), a: m(2)}); }
    function namedMembers() external traced { Pair({b: m(1), a: m(2)}); }
    function namedError() external traced { require(m(1) > 0, Failed({b: m(2), a: m(3)})); }
    function eventArguments() external traced { emit Logged(m(1), m(2), m(3), m(4)); }
    function callee() external traced { pointer(1)(m(2), m(3)); }
    function attached() external traced { m(1).first(m(2)); }
    function externalCall() external traced { self(1).two{gas: m(2) * 50000, value: m(3) * 0}(m(4), m(5)); }
    function creation() external traced { new Made{value: m(1) * 0}(m(2), m(3)); }
    function assignment() external traced { list(1)[m(2)] = m(3); }
    function compound() external traced { table[m(1)][m(2)] += m(3); }
    function tuple() external traced { (table[m(1)][0], table[m(2)][0]) = (m(3), m(4)); }
    function sameTarget() external pure returns (uint x) { (x, x) = (1, 2); }
}
