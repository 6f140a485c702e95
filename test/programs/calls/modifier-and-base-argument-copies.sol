// Under both meanings, an argument of a modifier or base constructor is copied before the next one is evaluated.
contract State {
    uint256[] stored;
    function reset() internal returns (uint256[] storage) { stored = [1]; return stored; }
    function change() internal returns (uint256) { return ++stored[0]; }
}
contract Base is State {
    uint256 public given;
    constructor(uint256[] memory a, uint256) { given = a[0]; }
}
contract C is Base {
    uint256 seen;
    constructor() Base(reset(), change()) {}
    modifier note(uint256[] memory a, uint256) { seen = a[0]; _; }
    function modified() external note(reset(), change()) returns (uint256) { return seen; }
}
// ----
// given() -> 1
// modified() -> 1
