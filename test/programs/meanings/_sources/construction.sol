contract Traced {
    uint public trace;
    function m(uint digit) internal returns (uint) { trace = trace * 10 + digit; return digit; }
}
abstract contract A is Traced { uint a = m(1); constructor(uint) { m(2); } }
abstract contract B is A { uint b = m(3); constructor(uint) { m(4); } }
abstract contract C is B { constructor(uint n) B(m(n + 1)) { m(n); } }
contract D is C { uint d = m(7); constructor() A(m(8)) C(m(5)) { m(9); } }
