==== Source: place.sol ====
function place(uint at) pure returns (bytes memory text) {
    assembly { text := at mstore(at, 3) mstore(add(at, 32), "abc") }
}
function fresh() pure returns (bytes memory text) { assembly { text := mload(0x40) mstore(0x40, add(text, 32)) } }
==== Source: main.sol ====
// Unmarked assembly may put an object anywhere: in the scratch space, unaligned, or above the free-memory pointer.
import "place.sol";
contract Odd {
    error Failed(uint code, bytes text);
    event Logged(bytes indexed key, bytes text);
    event Counted(uint count);

    function echo(bytes memory text) external pure returns (bytes memory) { return text; }
    function returned(uint at) external pure returns (bytes memory) { return place(at); }
    function reverted(uint at) external pure { revert Failed(1, place(at)); }
    function logged(uint at) external { bytes memory text = place(at); emit Counted(9); emit Logged(text, text); }
    function sent(uint at) external view returns (bytes memory) { return this.echo(place(at)); }
    function hashed(uint at) external pure returns (bool) {
        bytes memory text = place(at);
        return keccak256(abi.encode(at)) != 0 && keccak256(text) == keccak256("abc");
    }
    function freshAfterHash(uint x) external pure returns (uint) { keccak256(abi.encode(x, x, x)); return fresh().length; }
}
// ----
// returned(uint256): 0 -> 32, 3, "abc"
// returned(uint256): 0x405 -> 32, 3, "abc"
// reverted(uint256): 0 -> FAILURE, hex"173adf84", 1, 64, 3, "abc"
// reverted(uint256): 0x405 -> FAILURE, hex"173adf84", 1, 64, 3, "abc"
// logged(uint256): 0 ->
// ~ emit Counted(uint256): 9
// ~ emit Logged(bytes,bytes): #0x4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45, 32, 3, "abc"
// logged(uint256): 0x405 ->
// ~ emit Counted(uint256): 9
// ~ emit Logged(bytes,bytes): #0x4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45, 32, 3, "abc"
// sent(uint256): 0 -> 32, 3, "abc"
// sent(uint256): 0x405 -> 32, 3, "abc"
// hashed(uint256): 0 -> 1
// hashed(uint256): 0x405 -> 1
// freshAfterHash(uint256): 5 -> 0
