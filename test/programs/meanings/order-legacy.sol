==== ExternalSource: _sources/order.sol ====
// ====
// compileViaYul: false
// ----
// operands() -> 214365
// modular() -> 321
// namedArguments() -> 21
// namedMembers() -> 21
// namedError() -> 132
// eventArguments() -> 4213
// ~ emit Logged(uint256,uint256,uint256,uint256): #2, #4, 1, 3
// callee() -> 231
// attached() -> 21
// externalCall() -> 12345
// creation() -> 123
// assignment() -> 312
// compound() -> 312
// tuple() -> 3412
// sameTarget() -> 1
