==== Source: watchers.sol ====
function top() pure returns (uint pointer) { assembly { pointer := mload(0x40) } }
library Memory { function top(uint) internal pure returns (uint pointer) { assembly { pointer := mload(0x40) } } }
type Probe is uint;
using {sample as -} for Probe global;
function sample(Probe) pure returns (Probe) { return Probe.wrap(top()); }
abstract contract Measured {
    modifier measured() {
        uint start;
        assembly { start := mload(0x40) }
        _;
        assembly { mstore(0, sub(mload(0x40), start)) return(0, 32) }
    }
}
==== Source: main.sol ====
// However an object reaches unmarked assembly, all of its code allocates as solc does. This file has no assembly.
import "watchers.sol";
function work() view returns (bytes32) { return keccak256(abi.encode(msg.sender)); }
contract Unwatched { function f() external view returns (bytes32) { return work(); } }
contract ByFunction { function f() external view returns (uint) { uint a = top(); work(); return top() - a; } }
contract ByLibrary {
    using Memory for uint;
    function f() external view returns (uint) { uint a; a = a.top(); work(); return a.top() - a; }
}
contract ByOperator {
    function f() external view returns (uint) { Probe a; a = -a; work(); return Probe.unwrap(-a) - Probe.unwrap(a); }
}
contract ByModifier is Measured { function f() external view measured returns (uint) { work(); } }
contract ByStoredPointer {
    function() pure returns (uint) read = top;
    function f() external view returns (uint) { uint a = read(); work(); return read() - a; }
}
contract Virtual {
    function read() internal pure virtual returns (uint) { return 0; }
    function f() external view returns (uint) { uint a = read(); work(); return read() - a; }
}
contract ByOverride is Virtual { function read() internal pure override returns (uint) { return top(); } }
contract InCreation {
    uint start = top();
    bytes32 hash = work();
    uint public f = top() - start;
}
contract Main {
    function unwatched() external returns (bool, uint) { return (new Unwatched().f() != 0, new Virtual().f()); }
    function byFunction() external returns (uint) { return new ByFunction().f(); }
    function byLibrary() external returns (uint) { return new ByLibrary().f(); }
    function byOperator() external returns (uint) { return new ByOperator().f(); }
    function byModifier() external returns (uint) { return new ByModifier().f(); }
    function byStoredPointer() external returns (uint) { return new ByStoredPointer().f(); }
    function byOverride() external returns (uint) { return new ByOverride().f(); }
    function inCreation() external returns (uint) { return new InCreation().f(); }
}
// ----
// unwatched() -> 1, 0
// byFunction() -> 64
// byLibrary() -> 64
// byOperator() -> 64
// byModifier() -> 64
// byStoredPointer() -> 64
// byOverride() -> 64
// inCreation() -> 64
