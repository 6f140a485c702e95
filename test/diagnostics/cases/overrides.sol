// ==== virtual and override are both needed
contract Safe { function a() public {} function b() public virtual {} }
contract Till is Safe { function a() public override {} function b() public {} function c() public override {} }
// ----
// TypeError 4334: function a() public {}
// TypeError 9456: function b() public {}
// TypeError 7792: override

// ==== an interface needs neither
interface Shop { function buy() external; } contract Till is Shop { function buy() public {} }
// ----

// ==== what an override keeps
contract Safe {
    function a() public virtual {}
    function b() public view virtual {}
    function c() public payable virtual {}
    function d() public virtual returns (uint) {}
    function e(bytes memory) public virtual returns (bytes memory) {}
    function f() public virtual {}
}
abstract contract Till is Safe {
    function a() external override {}
    function b() public override {}
    function c() public override {}
    function d() public override returns (int) {}
    function e(bytes calldata x) public override returns (bytes calldata) { return x; }
    function f() public virtual override;
}
// ----
// TypeError 9098: function a() external override {}
// TypeError 6959: function b() public override {}
// TypeError 6959: function c() public override {}
// TypeError 4822: function d() public override returns (int) {}
// TypeError 1443: function e(bytes calldata x) public override … return x; }
// TypeError 7723: function e(bytes calldata x) public override … return x; }
// TypeError 4593: function f() public virtual override;

// ==== what an override may change
interface Safe { function a(bytes calldata) external; fallback() external; }
contract Till is Safe { function a(bytes memory) public pure {} fallback(bytes calldata) external returns (bytes memory m) {} }
// ----

// ==== getters
contract Safe {
    function a() public view virtual returns (uint) {}
    function b() external pure virtual returns (uint) {}
    function c() external pure virtual returns (uint) {}
}
contract Till is Safe { uint public override a; uint public override b; uint public constant override c = 1; uint override d; }
// ----
// TypeError 5225: uint public override a
// TypeError 6959: uint public override b
// TypeError 8022: uint override d

// ==== modifiers
contract Safe { modifier m(uint) virtual { _; } } contract Till is Safe { modifier m(int) override { _; } }
// ----
// TypeError 1078: modifier m(int) override { _; }

// ==== the list of bases
contract A { function f() public virtual {} } contract B { function f() public virtual {} } contract C {}
contract Missing is A, B { function f() public override(A) {} }
contract Surplus is A, C { function f() public override(A, C) {} }
contract Twice is A, B { function f() public override(A, B, A) {} }
// ----
// TypeError 4327: override(A)
// TypeError 2353: override(A, C)
// TypeError 4520: A

// ==== rivals must be overridden, in each contract that inherits them
contract A { function f() public virtual {} } contract B { function f() public virtual {} }
contract Both is A, B {} contract Heir is Both {}
// ----
// TypeError 6480: contract Both is A, B {}
// TypeError 6480: contract Heir is Both {}

// ==== a diamond with one implementation needs no override
interface Shop { function buy() external; }
abstract contract Left is Shop {} contract Right is Shop { function buy() external virtual {} }
contract Till is Left, Right {}
// ----

// ==== a diamond whose top has a body needs one
contract Shop { function buy() external virtual {} }
contract Left is Shop {} contract Right is Shop { function buy() external virtual override {} }
contract Till is Left, Right {}
// ----
// TypeError 6480: contract Till is Left, Right {}
