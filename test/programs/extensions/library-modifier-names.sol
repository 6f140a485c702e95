==== Source: rules.sol ====
uint256 constant FLOOR = 2;
error TooSmall(uint256 given);
library Maths { function doubled(uint256 x) internal pure returns (uint256) { return 2 * x; } }
library Rules {
    using Maths for uint256;
    struct Ledger { uint256 uses; }
    event Checked(uint256 value);
    uint256 private constant CEILING = 10;
    uint256 private constant STEP = 3;

    // No use of this needs the library to be deployed.
    modifier within(Ledger storage ledger, uint256 x) {
        if (x < FLOOR) revert TooSmall(x);
        require(x.doubled() <= CEILING && isOdd(x)); // Both names are the library's.
        Ledger storage same = ledger;
        _;
        note(same);
        emit Checked(x);
    }
    modifier repeated() { _; _; }
    modifier stepped(Ledger storage ledger) { assembly { sstore(ledger.slot, add(sload(ledger.slot), STEP)) } _; }
    function isOdd(uint256 x) public pure returns (bool) { return x % 2 == 1; }
    function note(Ledger storage ledger) private { ledger.uses++; }
}
==== Source: main.sol ====
pragma experimental solstice;

import {Rules as R} from "rules.sol";
import "rules.sol" as File;

library Other {
    function bump(R.Ledger storage ledger) internal R.stepped(ledger) {}
}
contract Base {
    R.Ledger public ledger;
    constructor() R.within(ledger, 3) {}
}
contract Main is Base {
    uint256 private constant CEILING = 1000;
    uint256 private constant FLOOR = 0;
    uint256 public runs;
    modifier within(uint256) { revert(); _; }
    function isOdd(uint256) private pure returns (bool) { return true; }
    function note(R.Ledger storage) private pure { revert(); }
    function f(uint256 x) external File.Rules.within(ledger, x) R.repeated returns (uint256) { runs++; return ledger.uses; }
    function g() external { Other.bump(ledger); }
}
// ----
// ledger() -> 1
// f(uint256): 5 -> 1
// ~ emit Checked(uint256): 5
// runs() -> 2
// f(uint256): 4 -> FAILURE
// f(uint256): 7 -> FAILURE
// f(uint256): 1 -> FAILURE, hex"42128ec3", 1
// g() ->
// ledger() -> 5
