pragma experimental solstice;

contract Trace {
    event Step(uint256 step);
    contract modifier a { emit Step(1); _; emit Step(11); }
    contract modifier b { emit Step(2); _; emit Step(12); }
}
contract Left is Trace { contract modifier c { emit Step(3); _; emit Step(13); } }
contract Right is Trace { contract modifier d { emit Step(4); _; emit Step(14); } }
contract Both is Left, Right {
    modifier ordinary() { emit Step(6); _; emit Step(16); }
    function f() external ordinary { emit Step(7); }
    contract modifier e { emit Step(5); _; emit Step(15); }
}
// ----
// f() ->
// ~ emit Step(uint256): 1
// ~ emit Step(uint256): 2
// ~ emit Step(uint256): 3
// ~ emit Step(uint256): 4
// ~ emit Step(uint256): 5
// ~ emit Step(uint256): 6
// ~ emit Step(uint256): 7
// ~ emit Step(uint256): 16
// ~ emit Step(uint256): 15
// ~ emit Step(uint256): 14
// ~ emit Step(uint256): 13
// ~ emit Step(uint256): 12
// ~ emit Step(uint256): 11
