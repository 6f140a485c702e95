// with: assert, overflow, underflow, divByZero
contract Arithmetic {
    function widths(uint8 a, uint8 b, int16 c) external pure {
        uint16(a) + b; // holds
        a * b; // fails in 2
        int32(c) * c; // holds
        -c; // fails in 2
    }
    function division(uint a, uint b, int c) external pure {
        a / (b | 1); // holds
        a % b; // fails in 2
        assert(a % b < b); // holds
        assert(c / 2 * 2 <= c); // fails in 2
    }
    function wraps(uint8 a) external pure {
        unchecked {
            assert(a + 1 > a); // fails in 2
        }
    }
    function bits(uint a, uint8 b, uint8 c, int8 d) external pure {
        assert((a << 8) & 0xff == 0); // holds
        assert((b & c) <= (b | c)); // holds
        assert((b ^ c) ^ c == b); // holds
        assert(d >> 7 == 0 || d >> 7 == -1); // holds
        assert(b ^ c != 0xa5); // fails in 2
    }
    function hashes(uint a, uint b, string memory text) external pure {
        assert(a == b || keccak256(abi.encode(a)) != keccak256(abi.encode(b))); // holds
        assert(keccak256(bytes(text)) != keccak256("open")); // fails in 2
    }
}
