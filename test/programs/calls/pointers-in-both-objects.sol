// Functions that only pointers reach, in the constructor and in the deployed code, whose code differs between the two.
contract Both {
    uint immutable base;
    uint public duringCreation;
    function() view returns (uint) outer;
    function() view returns (uint) inner;

    constructor() {
        base = 40;
        (outer, inner) = (callsInner, readsImmutable);
        duringCreation = outer();
    }
    function readsImmutable() internal view returns (uint) { return base + 1; }
    function callsInner() internal view returns (uint) { return inner() + 1; }
    function deployed() external view returns (uint) { return outer(); }
}
// ----
// deployed() -> 42
// duringCreation() -> 42
