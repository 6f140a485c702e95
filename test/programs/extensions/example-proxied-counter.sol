==== ExternalSource: ProxiedCounter.sol=../../../examples/ProxiedCounter.sol ====
==== Source: main.sol ====
import "ProxiedCounter.sol";
contract Main {
    uint256[2] private proxied;
    ProxiedCounter private immutable counter = new ProxiedCounter();
    function direct() external returns (bool success, bool refused) {
        bytes memory data;
        (success, data) = address(counter).call(abi.encodeCall(counter.initialise, ()));
        refused = bytes4(data) == OnlyThroughProxy.DirectCall.selector;
    }
    function delegated() external returns (bool success) {
        (success, ) = address(counter).delegatecall(abi.encodeCall(counter.initialise, ()));
    }
}
// ----
// direct() -> false, true
// delegated() -> true
