// ==== pointers are assigned on every path
contract Till {
    uint[] list;
    function branch(bool b) internal view returns (uint[] storage r) { if (b) r = list; }
    function both(bool b) internal view returns (uint[] storage r) { if (b) r = list; else return list; }
    function loop(bool b) internal view returns (uint[] storage r) { while (b) r = list; }
    function once(bool b) internal view returns (uint[] storage r) { do r = list; while (b); }
    function skipped(bool b) internal view returns (uint[] storage r) { do { if (b) break; r = list; } while (b); }
    function lazy(bool b) internal view returns (uint[] storage r) { b && (r = list).length > 0; }
    function local() internal pure returns (uint) { bytes calldata data; return data.length; }
}
// ----
// TypeError 3464: uint[] storage r
// TypeError 3464: uint[] storage r
// TypeError 3464: uint[] storage r
// TypeError 3464: uint[] storage r
// TypeError 3464: data

// ==== a path that reverts needs no assignment
contract Till {
    uint[] list;
    function fail() internal pure { revert(); }
    function a(bool b) internal view returns (uint[] storage r) { if (b) r = list; else fail(); }
    function c(bool b) internal view returns (uint[] storage r) { if (b) r = list; else assembly { invalid() } }
}
// ----

// ==== an override may stop reverting
contract Safe {
    uint[] list;
    function fail() internal pure virtual { revert(); }
    function a(bool b) internal view returns (uint[] storage r) { if (b) r = list; else fail(); }
}
contract Till is Safe { function fail() internal pure override {} }
// ----
// TypeError 3464: uint[] storage r

// ==== a modifier may skip the body
contract Safe {
    uint[] list;
    modifier m() virtual { _; }
    function a() internal view m returns (uint[] storage r) { r = list; }
}
contract Till is Safe { modifier m() override { if (list.length > 0) _; } }
// ----
// TypeError 3464: uint[] storage r

// ==== assembly assigns pointers
function a(uint n) pure returns (uint[] storage r) { assembly { switch n case 0 { r.slot := 0 } default { r.slot := 1 } } }
function b(uint n) pure returns (uint[] storage r) { assembly { for {} n {} { r.slot := 0 } } }
// ----
// TypeError 3464: uint[] storage r

// ==== code that never runs
contract Till {
    uint cash;
    function a() public { return; cash = 1; cash = 2; }
    function b() public { for (uint i; i < 3; i++) { cash = i; break; } }
    function c() public { endless(); cash = 3; }
    function d() public { assembly { stop() sstore(0, 1) } }
    function endless() internal { endless(); }
}
// ----
// Warning 5740: cash = 1; cash = 2
// Warning 5740: i++
// Warning 5740: cash = 3
// Warning 5740: sstore(0, 1)

// ==== code that never runs in one heir
contract Safe { uint cash; function hook() internal virtual {} function f() public { hook(); cash = 1; } }
contract Till is Safe { function hook() internal pure override { revert(); } }
// ----
// Warning 5740: cash = 1

// ==== unnamed results
function a(bool b) pure returns (uint) { if (b) return 1; }
function c(bool b) pure returns (uint) { if (b) return 1; revert(); }
function stub() pure returns (uint) {}
// ----
// Warning 6321: uint

// ==== a super call reaches a sibling that reverts
contract Safe { uint cash; function hook() internal virtual {} }
contract Left is Safe { function hook() internal virtual override { revert(); } }
contract Right is Safe { function hook() internal virtual override { super.hook(); cash = 1; } }
contract Till is Left, Right { function hook() internal override(Left, Right) { super.hook(); } }
// ----
// Warning 5740: cash = 1

// ==== a revert inside a conditional
function stop() pure { revert(); }
function f(bool b) pure returns (uint n) { b ? revert() : stop(); n = 1; }
// ----
// Warning 5740: n = 1
