// A constructor's missing arguments are zeros, whatever an initial value has left in memory.
contract C {
    bytes32 seed = keccak256(abi.encode(msg.sender, msg.sender, msg.sender));
    uint256 public sum;
    constructor(uint256 a, uint256 b) public { sum = 100 + a + b; }
}
// ====
// languageVersion: 0.4.26
// ----
// constructor() ->
// sum() -> 100
