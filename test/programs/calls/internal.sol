type Amount is uint64;
using {plus as +, minus as -} for Amount global;
function plus(Amount a, Amount b) pure returns (Amount) { return Amount.wrap(Amount.unwrap(a) + Amount.unwrap(b)); }
function minus(Amount a) pure returns (Amount) { return Amount.wrap(~Amount.unwrap(a)); }

contract A { function chain() internal pure virtual returns (uint) { return 1; } }
contract B is A { function chain() internal pure virtual override returns (uint) { return super.chain() * 10 + 2; } }
contract C is A { function chain() internal pure virtual override returns (uint) { return super.chain() * 10 + 3; } }
contract Internal is B, C {
    function(uint) pure returns (uint) stored = onlyStored;
    function(uint) pure returns (uint) immutable fixedAtCreation = twice;
    function(uint) pure returns (uint) never;

    function chain() internal pure override(B, C) returns (uint) { return super.chain() * 10 + 4; }
    function onlyStored(uint x) internal pure returns (uint) { return x + 100; }
    function twice(uint x) internal pure returns (uint) { return 2 * x; }
    function factorial(uint n) internal pure returns (uint) { return n == 0 ? 1 : n * factorial(n - 1); }

    function linearised() external pure returns (uint, uint) { return (chain(), B.chain()); }
    function pointers() external view returns (uint, uint, uint, bool) {
        function(uint) pure returns (uint)[2] memory table = [twice, factorial];
        return (stored(1), fixedAtCreation(4), table[1](5), table[0] == fixedAtCreation);
    }
    function unassigned() external view returns (uint) { return never(1); }
    function operators() external pure returns (Amount) { return -(Amount.wrap(1) + Amount.wrap(2)); }
}
// ----
// linearised() -> 1234, 12
// pointers() -> 101, 8, 120, 1
// unassigned() -> FAILURE, hex"4e487b71", 81
// operators() -> 18446744073709551612
