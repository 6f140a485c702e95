pragma experimental solstice;

/// One base serves a contract with a modifier and one without.
contract Plain {
    uint256 internal count;
    function next() external returns (uint256) { return ++count; }
}
contract Doubling is Plain { contract modifier twice { _; count *= 2; } }
contract Both {
    function f() external returns (uint256, uint256) {
        (Plain plain, Plain doubling) = (new Plain(), new Doubling());
        plain.next();
        doubling.next();
        return (plain.next(), doubling.next());
    }
}
// ----
// f() -> 2, 3
