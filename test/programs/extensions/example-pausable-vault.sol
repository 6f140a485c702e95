==== ExternalSource: PausableVault.sol=../../../examples/PausableVault.sol ====
==== Source: main.sol ====
import "PausableVault.sol";
contract Main is PausableVault {}
// ----
// (), 5 wei ->
// pause() ->
// (), 1 wei -> FAILURE, hex"9e87fac8"
// withdraw(uint256): 2 -> FAILURE, hex"9e87fac8"
// deposits(address): 0 -> FAILURE, hex"9e87fac8"
// resume() ->
// withdraw(uint256): 2 ->
// balance -> 3
