pragma experimental solstice;

struct N { uint256 n; }
using {
    Ns.or as |, Ns.xor as ^, Ns.and as &, Ns.add as +, Ns.sub as -, Ns.mul as *, Ns.div as /, Ns.mod as %,
    Ns.shl as <<, Ns.shr as >>, Ns.pow as **, Ns.flip as ~, Ns.not as !, Ns.neg as -,
    Ns.eq as ==, Ns.ne as !=, Ns.lt as <, Ns.gt as >, Ns.le as <=, Ns.ge as >=
} for N global;

library Ns {
    function or(N memory a, N memory b) internal pure returns (N memory) { return N(a.n | b.n); }
    function xor(N memory a, N memory b) internal pure returns (N memory) { return N(a.n ^ b.n); }
    function and(N memory a, N memory b) internal pure returns (N memory) { return N(a.n & b.n); }
    function add(N memory a, N memory b) internal pure returns (N memory) { return N(a.n + b.n); }
    function sub(N memory a, N memory b) internal pure returns (N memory) { return N(a.n - b.n); }
    function mul(N memory a, N memory b) internal pure returns (N memory) { return N(a.n * b.n); }
    function div(N memory a, N memory b) internal pure returns (N memory) { return N(a.n / b.n); }
    function mod(N memory a, N memory b) internal pure returns (N memory) { return N(a.n % b.n); }
    function shl(N memory a, N memory b) internal pure returns (N memory) { return N(a.n << b.n); }
    function shr(N memory a, N memory b) internal pure returns (N memory) { return N(a.n >> b.n); }
    function pow(N memory a, N memory b) internal pure returns (N memory) { return N(a.n ** b.n); }
    function eq(N memory a, N memory b) internal pure returns (bool) { return a.n == b.n; }
    function ne(N memory a, N memory b) internal pure returns (bool) { return a.n != b.n; }
    function lt(N memory a, N memory b) internal pure returns (bool) { return a.n < b.n; }
    function gt(N memory a, N memory b) internal pure returns (bool) { return a.n > b.n; }
    function le(N memory a, N memory b) internal pure returns (bool) { return a.n <= b.n; }
    function ge(N memory a, N memory b) internal pure returns (bool) { return a.n >= b.n; }
    function flip(N memory a) internal pure returns (N memory) { return N(a.n ^ 0xff); }
    function not(N memory a) internal pure returns (N memory) { return N(a.n == 0 ? 1 : 0); }
    function neg(N memory a) internal pure returns (N memory) { return N(100 - a.n); }
}
contract All {
    function binary(N memory a, N memory b) external pure returns (N[11] memory) {
        return [a | b, a ^ b, a & b, a + b, a - b, a * b, a / b, a % b, a << b, a >> b, a ** b];
    }
    function compare(N memory a, N memory b) external pure returns (bool[6] memory) {
        return [a == b, a != b, a < b, a > b, a <= b, a >= b];
    }
    function unary(N memory a) external pure returns (N[4] memory) { return [~a, !a, !!a, -a - a]; }
    function precedence(N memory a, N memory b) external pure returns (N[5] memory, bool) {
        return ([a + b * a, (a + b) * a, a << a + b, a ** b ** a, -a ** a], a | b == b && !(a & b < a));
    }
}
// ----
// binary((uint256),(uint256)): 14, 3 -> 15, 13, 2, 17, 11, 42, 4, 2, 112, 1, 2744
// compare((uint256),(uint256)): 1, 2 -> false, true, true, false, true, false
// unary((uint256)): 5 -> 250, 0, 1, 90
// precedence((uint256),(uint256)): 2, 3 -> 8, 10, 64, 512, 9604, true
