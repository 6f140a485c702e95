// ==== 0.4 has named constructors, throw, constant functions and an unnamed fallback | language 0.4.26
contract Till {
    uint cash;
    function Till() { cash = 1 finney; }
    function count() constant returns (uint) { if (cash == 0) throw; return cash; }
    function () external payable {}
    function () internal returns (uint) pointer;
}
// ----

// ==== 0.4 has words that became keywords | language 0.4.26
contract Till { uint emit; uint calldata; uint override; uint receive; event Paid(); function f() public { emit Paid(); emit = 1; } }
// ----

// ==== 0.4 jumps are refused | language 0.4.26
contract Till { function f() public pure { assembly { again: jump(again) } } }
// ----
// ParserError 6913: again

// ==== 0.5 wants visibility and emit | language 0.5.17
contract Till { event Paid(); constructor() {} function f() { throw; } }
// ----
// SyntaxError 4937: constructor() {}
// SyntaxError 4937: function f() { throw; }
// SyntaxError 4538: throw

// ==== 0.5 overrides without saying so | language 0.5.17
contract Safe { function f() public {} function g() public view {} }
contract Till is Safe { function f() public {} function g() public pure {} }
// ----
// TypeError 6959: function g() public pure {}

// ==== 0.5 has opcodes without parentheses | language 0.5.17
contract Till { function f() public view returns (uint a) { assembly { a := add(gas, caller) } } }
// ----

// ==== 0.6 lacks later syntax | language 0.6.12
function free() {}
contract Till { error Refused(); mapping(uint key => uint) cash; }
// ----
// ParserError 2314: function
// ParserError 2314: error
// ParserError 2314: key

// ==== 0.7 assigns each immutable once | language 0.7.6
contract Till {
    uint immutable a; uint immutable b; uint immutable c; uint immutable d;
    constructor(bool open) { a = 1; a = 2; if (open) b = 1; c = read(); }
    function read() internal view returns (uint) { return a; }
}
// ----
// TypeError 2658: contract Till { uint immutable a; uint immuta…eturn a; } }
// TypeError 1574: a
// TypeError 4599: b
// TypeError 7733: a
