==== Source: plain.sol ====
interface Viewed { function next() external view returns (uint256); }
contract Counter {
    uint256 count;
    function next() external returns (uint256) { return ++count; }
}
contract Base {
    Viewed counter = Viewed(address(new Counter()));
    function inherited() public view returns (uint256) { return counter.next(); }
}
==== Source: preview.sol ====
pragma experimental "v0.5.0";
import "plain.sol";
contract Strict is Base {
    function own() public view returns (uint256) { return counter.next(); }
    function loop() public pure returns (uint256 sum) {
        for (uint256 i = 0; i < 3; i++) {
            uint256 number;
            uint256[1] memory list;
            sum += ++number * 10 + ++list[0];
        }
        { uint256 number; sum += number; }
    }
    modifier twice() { _; _; }
    function repeated() public pure twice returns (uint256) { uint256 runs; return ++runs; }
}
==== Source: main.sol ====
import "preview.sol";
contract Lax is Strict {}

// The pragma of the most derived contract's file makes calls of views static. Under it, locals are still zeroed only once.
contract C {
    Strict strict = new Strict();
    Strict lax = new Lax();
    function own(bool isStrict) public returns (uint256) { return (isStrict ? strict : lax).own(); }
    function inherited(bool isStrict) public returns (uint256) { return (isStrict ? strict : lax).inherited(); }
    function locals() public returns (uint256, uint256) { return (strict.loop(), strict.repeated()); }
}
// ====
// languageVersion: 0.4.26
// compileViaYul: false
// ----
// own(bool): true -> FAILURE
// own(bool): false -> 1
// inherited(bool): true -> FAILURE
// inherited(bool): false -> 2
// locals() -> 66, 2
