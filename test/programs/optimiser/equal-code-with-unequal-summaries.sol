// Two functions come to the same bytes, though one is still taken to read storage.
contract C {
    uint s; uint t; uint u;
    function i1(uint a, bool g) internal view returns (uint x) { unchecked { x = a; x = (x * 3) ^ (x >> 2); x = (x * 74) ^ (x >> 3); x = (x * 145) ^ (x >> 4); x = (x * 216) ^ (x >> 5); x = (x * 287) ^ (x >> 6); x = (x * 358) ^ (x >> 7); x = (x * 429) ^ (x >> 8); x = (x * 500) ^ (x >> 9); x = (x * 571) ^ (x >> 10); x = (x * 642) ^ (x >> 11); x = (x * 713) ^ (x >> 12); x = (x * 784) ^ (x >> 13); x = (x * 855) ^ (x >> 14); x = (x * 926) ^ (x >> 15); x = (x * 997) ^ (x >> 16); x = (x * 1068) ^ (x >> 17); x = (x * 1139) ^ (x >> 18); x = (x * 1210) ^ (x >> 19); x = (x * 1281) ^ (x >> 20); x = (x * 1352) ^ (x >> 21); x = (x * 1423) ^ (x >> 22); x = (x * 1494) ^ (x >> 23); x = (x * 1565) ^ (x >> 24); x = (x * 1636) ^ (x >> 25); } if (g) x ^= s; }
    function i2(uint a) internal pure returns (uint x) { unchecked { x = a; x = (x * 3) ^ (x >> 2); x = (x * 74) ^ (x >> 3); x = (x * 145) ^ (x >> 4); x = (x * 216) ^ (x >> 5); x = (x * 287) ^ (x >> 6); x = (x * 358) ^ (x >> 7); x = (x * 429) ^ (x >> 8); x = (x * 500) ^ (x >> 9); x = (x * 571) ^ (x >> 10); x = (x * 642) ^ (x >> 11); x = (x * 713) ^ (x >> 12); x = (x * 784) ^ (x >> 13); x = (x * 855) ^ (x >> 14); x = (x * 926) ^ (x >> 15); x = (x * 997) ^ (x >> 16); x = (x * 1068) ^ (x >> 17); x = (x * 1139) ^ (x >> 18); x = (x * 1210) ^ (x >> 19); x = (x * 1281) ^ (x >> 20); x = (x * 1352) ^ (x >> 21); x = (x * 1423) ^ (x >> 22); x = (x * 1494) ^ (x >> 23); x = (x * 1565) ^ (x >> 24); x = (x * 1636) ^ (x >> 25); } }
    function f(uint n) external returns (bool) {
        u = i1(n, false) ^ i1(n ^ 2, false) ^ i1(n ^ 3, false);
        uint a = i2(n); s = n; t = a;
        return i2(n ^ 1) ^ i2(n ^ 5) ^ n != 0;
    }
}
// ----
// f(uint256): 5 -> true
