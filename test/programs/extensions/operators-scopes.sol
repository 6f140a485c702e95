==== Source: money.sol ====
pragma experimental solstice;

struct Money { uint256 cents; }
using {add as +} for Money global;
function add(Money memory a, Money memory b) pure returns (Money memory) { return Money(a.cents + b.cents); }
==== Source: main.sol ====
pragma experimental solstice;

import {Money} from "money.sol";

library Strict {
    using {sub as -} for Money;
    function sub(Money memory a, Money memory b) internal pure returns (Money memory) { return Money(a.cents - b.cents); }
    modifier covers(Money memory a, Money memory b) { require((a - b).cents > 0); _; }
}
function floored(Money memory a, Money memory b) pure returns (Money memory) { return Money(a.cents > b.cents ? a.cents - b.cents : 0); }

/// A global binding needs no import, and each contract may bind an operator in its own way.
contract Till {
    using {floored as -} for Money;
    Money public float = Money(1) + Money(2);
    function add(Money memory a, Money memory b) external pure returns (Money memory) { return(a + b); }
    function sub(Money memory a, Money memory floored) external pure returns (Money memory) { return a - floored; }
    function strict(Money memory a, Money memory b) external pure Strict.covers(a + a, b) {}
}
// ----
// float() -> 3
// add((uint256),(uint256)): 2, 3 -> 5
// sub((uint256),(uint256)): 2, 3 -> 0
// strict((uint256),(uint256)): 2, 3 ->
// strict((uint256),(uint256)): 1, 3 -> FAILURE, hex"4e487b71", 0x11
