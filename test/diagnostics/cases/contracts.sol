// ==== one of each special function
contract Till {
    constructor() {} constructor(uint) {}
    fallback() external {} fallback() external payable {}
    receive() external payable {} receive() external {}
}
// ----
// DeclarationError 7997: constructor(uint) {}
// DeclarationError 7301: fallback() external payable {}
// DeclarationError 4046: receive() external {}
// DeclarationError 7793: receive() external {}

// ==== the form of receive
contract Till { receive(uint) public {} }
// ----
// DeclarationError 4095: receive(uint) public {}
// DeclarationError 7793: receive(uint) public {}
// DeclarationError 6857: (uint)

// ==== receive returns nothing
contract Till { receive() external payable returns (uint) {} }
// ----
// DeclarationError 6899: (uint)

// ==== a library cannot receive
library Coins { receive() external {} }
// ----
// DeclarationError 4549: receive() external {}
// DeclarationError 7793: receive() external {}

// ==== overloads differ in more than location
contract Till { function f(bytes memory) public {} function f(bytes calldata) external {} }
function g(uint) {} function g(uint256) {}
// ----
// DeclarationError 1686: function f(bytes memory) public {}
// DeclarationError 1686: function g(uint) {}

// ==== inherited events count as overloads
contract Safe { event Paid(uint); } contract Till is Safe { event Paid(uint indexed); }
// ----
// DeclarationError 5883: event Paid(uint indexed);

// ==== overloads differ outside too
contract Safe {} contract Till { function f(address) public {} function f(Safe) public {} }
// ----
// TypeError 9914: function f(Safe) public {}

// ==== selectors collide
contract Till { function burn(uint256) public {} function collate_propagate_storage(bytes16) public {} }
// ----
// TypeError 1860: contract Till { function burn(uint256) public… public {} }

// ==== the selectors of errors collide only within a contract
error burn(uint256);
contract Apart { error collate_propagate_storage(bytes16); }
contract Together { error collate_propagate_storage(bytes16); function f() public pure { revert burn(1); } }
// ----
// TypeError 4883: collate_propagate_storage

// ==== built-in errors
error Panic(uint);
// ----
// SyntaxError 1855: error Panic(uint);

// ==== abstractness
interface Shop { function buy() external; function price() external view returns (uint); }
contract Half is Shop { function buy() external {} }
contract Whole is Half { uint public price; }
abstract interface Stall {}
abstract library Coins {}
// ----
// TypeError 3656: contract Half is Shop { function buy() external {} }
// TypeError 9348: abstract interface Stall {}
// TypeError 9571: abstract library Coins {}

// ==== arguments of base constructors
contract Safe { constructor(uint) {} }
contract None is Safe {}
contract Twice is Safe(1) { constructor() Safe(2) {} }
contract Left is Safe(1) {} contract Right is Safe(2) {} contract Both is Left, Right {}
abstract contract Bare is Safe { constructor() Safe {} }
// ----
// TypeError 3415: contract None is Safe {}
// DeclarationError 3364: Safe(2)
// DeclarationError 3364: contract Both is Left, Right {}
// DeclarationError 1563: Safe
// TypeError 2973: Safe

// ==== libraries
contract Safe {} library Coins is Safe { uint count; uint constant ONE = 1; }
// ----
// TypeError 9469: library Coins is Safe { uint count; uint constant ONE = 1; }
// TypeError 9957: uint count

// ==== variables in interfaces
interface Shop { uint constant PRICE = 1; }
// ----
// TypeError 8274: uint constant PRICE = 1

// ==== a payable fallback without receive
contract Till { fallback() external payable {} function open() public {} }
contract Proxy { fallback() external payable {} }
// ----
// Warning 3628: contract Till { fallback() external payable {… public {} }

// ==== too much storage
contract Till { uint[2**255] a; } contract Shop is Till { uint[2**255] b; }
// ----
// TypeError 7676: contract Shop is Till { uint[2**255] b; }

// ==== large types in storage
contract Till { mapping(uint => uint[2**64]) a; uint[2**64 - 1] b; }
// ----
// Warning 7325: mapping(uint => uint[2**64])

// ==== where a layout may stand
abstract contract Safe layout at 1 {}
contract Till layout at 2 {} contract Shop is Till {}
// ----
// TypeError 7587: layout at 1
// TypeError 8894: Till

// ==== the value of a base slot
uint constant BASE = 7;
contract A layout at BASE * 2 {}
contract B layout at block.number {}
contract C layout at 1 / 2 {}
contract D layout at -1 {}
contract E layout at uint(1) {}
contract F layout at 2**256 - 1 { uint x; }
// ----
// TypeError 1139: block.number
// TypeError 1763: 1 / 2
// TypeError 6753: -1
// TypeError 1505: uint(1)
// TypeError 5015: 2**256 - 1

// ==== a layout near the end of storage
contract Till layout at 2**256 - 100 { uint x; }
// ----
// Warning 3495: layout at 2**256 - 100

// ==== cycles of constants
uint constant A = B + 1; uint constant B = Till.C; uint constant FINE = 1;
library Till { uint constant C = A; uint constant D = C + FINE; }
// ----
// TypeError 6161: uint constant A = B + 1
// TypeError 6161: uint constant B = Till.C
// TypeError 6161: uint constant C = A
// TypeError 6161: uint constant D = C + FINE
