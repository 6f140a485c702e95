// A reason that is stripped may still be evaluated.
contract Stripped {
    uint8 constant ZERO = 0;
    function required() external pure { require(true, string(abi.encode(ZERO - 1))); }
    function reverted() external pure { revert(string(abi.encode(ZERO - 1))); }
}
