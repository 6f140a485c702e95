==== Source: a.sol ====
// Coder v1 copies an array of narrow values as it is, and coder v2 cleans it. So each probe gives the coder's number.
library Probe {
    function dirty() internal pure returns (uint8[1] memory list) { assembly { mstore(list, 0x100) } }
    function coder(bytes memory data) internal pure returns (uint256) { return data[30] == 0 ? 2 : 1; }
    function inLibrary() internal pure returns (uint256) { return coder(abi.encode(dirty())); }
}

contract Root {
    uint256 public given;
    constructor(uint256 coder) { given = coder; }
}

contract Base is Root(Probe.coder(abi.encode(Probe.dirty()))) {
    uint256 public initial = Probe.coder(abi.encode(Probe.dirty()));
    uint256 public built;
    uint256 digits;
    constructor() { built = Probe.coder(abi.encode(Probe.dirty())); }
    modifier note(uint256 coder) { digits = digits * 100 + coder * 10 + Probe.coder(abi.encode(Probe.dirty())); _; }
    modifier twice() { _; _; }
    modifier reset() { digits = 0; _; }
    function inherited() public pure returns (uint256) { return Probe.coder(abi.encode(Probe.dirty())); }
    function firstModifier() public note(Probe.coder(abi.encode(Probe.dirty()))) returns (uint256) { return digits % 100; }
}

contract Sibling is Base {}
==== Source: b.sol ====
pragma experimental ABIEncoderV2;

import "a.sol";

// A body has the coder of its file, and what is outside all bodies that of the most derived contract.
contract C is Base {
    Sibling sibling = new Sibling();
    function own() public pure returns (uint256) { return Probe.coder(abi.encode(Probe.dirty())); }
    function inLibrary() public pure returns (uint256) { return Probe.inLibrary(); }
    function laterModifier() public reset note(Probe.coder(abi.encode(Probe.dirty()))) returns (uint256) { return digits * 10 + Probe.coder(abi.encode(Probe.dirty())); }
    function repeated() public reset twice note(Probe.coder(abi.encode(Probe.dirty()))) returns (uint256) { return digits; }
    function inSibling() public view returns (uint256, uint256) { return (sibling.initial(), sibling.inherited()); }
}
// ====
// languageVersion: 0.7.4
// compileViaYul: false
// ----
// given() -> 2
// initial() -> 2
// built() -> 1
// inherited() -> 1
// firstModifier() -> 21
// own() -> 2
// inLibrary() -> 1
// laterModifier() -> 112
// repeated() -> 1111
// inSibling() -> 1, 1
