==== ExternalSource: _sources/order.sol ====
// ====
// compileViaYul: true
// ----
// operands() -> 123456
// modular() -> 123
// namedArguments() -> 12
// namedMembers() -> 12
// namedError() -> 123
// eventArguments() -> 1234
// ~ emit Logged(uint256,uint256,uint256,uint256): #2, #4, 1, 3
// callee() -> 123
// attached() -> 12
// externalCall() -> 12345
// creation() -> 123
// assignment() -> 312
// compound() -> 312
// tuple() -> 3412
// sameTarget() -> 1
