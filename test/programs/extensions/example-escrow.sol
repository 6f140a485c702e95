==== ExternalSource: Escrow.sol=../../../examples/Escrow.sol ====
==== Source: main.sol ====
import "Escrow.sol";
contract Main is Escrow {}
// ----
// held() -> FAILURE, hex"31507023", 0, 1
// fund(), 7 wei ->
// ~ emit Moved(uint8): 1
// held() -> 7
// release() ->
// ~ emit Moved(uint8): 2
// refund() -> FAILURE, hex"31507023", 2, 1
// balance -> 0
