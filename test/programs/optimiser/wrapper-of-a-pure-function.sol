// A function that the optimiser reduces to a tail call starts at the same offset as its callee.
// (w -> r2, r2 merged with r): safest is to let a function that is only an alias never be the reader of its offset.
contract C {
    function r(uint a) internal pure returns (uint x) {
        unchecked {
            x = a;
            x = (x * 3) ^ (x >> 1);
            x = (x * 80) ^ (x >> 2);
            x = (x * 157) ^ (x >> 3);
            x = (x * 234) ^ (x >> 4);
            x = (x * 311) ^ (x >> 5);
            x = (x * 388) ^ (x >> 6);
            x = (x * 465) ^ (x >> 7);
            x = (x * 542) ^ (x >> 8);
            x = (x * 619) ^ (x >> 9);
            x = (x * 696) ^ (x >> 10);
            x = (x * 773) ^ (x >> 11);
            x = (x * 850) ^ (x >> 12);
            x = (x * 927) ^ (x >> 13);
            x = (x * 1004) ^ (x >> 14);
        }
    }
    function w(uint a, bool g) internal pure returns (uint x) {
        if (!g) return r(a);
        unchecked {
            x = a;
            x = (x * 3) ^ (x >> 2);
            x = (x * 74) ^ (x >> 3);
            x = (x * 145) ^ (x >> 4);
            x = (x * 216) ^ (x >> 5);
            x = (x * 287) ^ (x >> 6);
            x = (x * 358) ^ (x >> 7);
            x = (x * 429) ^ (x >> 8);
            x = (x * 500) ^ (x >> 9);
            x = (x * 571) ^ (x >> 10);
            x = (x * 642) ^ (x >> 11);
            x = (x * 713) ^ (x >> 12);
            x = (x * 784) ^ (x >> 13);
            x = (x * 855) ^ (x >> 14);
            x = (x * 926) ^ (x >> 15);
        }
    }
    function f(uint n) external pure returns (bool) {
        return w(n, false) ^ w(n ^ 1, false) ^ w(n ^ 9, false) ^ r(n ^ 2) ^ r(n ^ 3) != 0;
    }
}
// ----
// f(uint256): 5 -> true
