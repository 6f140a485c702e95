==== Source: math.sol ====
library Math {
    function twice(uint256 x) external pure returns (uint256) { return 2 * x; }
}
==== Source: main.sol ====
import "math.sol";
contract Bell {
    event Rang();
    function ring() external { emit Rang(); }
}
// The last contract is the one under test.
contract Format {
    event Started(uint256 indexed seed, string note);
    event Hidden(int8 indexed a, bool b) anonymous;
    uint256 public seed;
    constructor(uint256 first) payable { seed = first; emit Started(first, "a, b -> #c#"); }
    function twice(uint256 x) external pure returns (uint256) { return Math.twice(x); }
    function echo(int8 a, bytes2 b, bool c) external pure returns (int8, bytes2, bool) { return (a, b, c); }
    function refuse() external pure { revert("no"); }
    function clear() external { delete seed; emit Hidden(-1, true); new Bell().ring(); }
    function sender() external view returns (address) { return msg.sender; }
    fallback(bytes calldata data) external payable returns (bytes memory) { return data; }
}
// ====
// EVMVersion: <=paris
// ----
// library: "math.sol":Math
// constructor(), 2 wei: 7 ->
// ~ emit Started(uint256,string): #7, 0x20, 11, "a, b -> #c#"
// gas legacy: 1000
// twice(uint256): 21 -> 42 # through the library #
// echo(int8,bytes2,bool): -3, left(0x0102), true
// -> -3, "\x01\x02", 1
// refuse() -> FAILURE, hex"08c379a0", 0x20, 2, "no"
// (), 1 ether: hex"c0ffee" -> hex"c0ffee"
// balance -> 1000000000000000002
// storageEmpty -> 0
// clear() ->
// ~ emit <anonymous>: #-1, 1
// ~ emit Rang() from 0xe207be132906b083a5025340285a1651912f8ffd
// storageEmpty -> 1
// account: 1 -> 0x1212121212121212121212121212120000001012
// sender() -> 0x1212121212121212121212121212120000001012
