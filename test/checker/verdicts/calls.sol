interface Hook { function run() external; function ask() external view returns (uint); }
contract Locked {
    uint x;
    bool isBusy;
    modifier locked { require(!isBusy); isBusy = true; _; isBusy = false; }
    function bump() external locked { x++; }
    function guarded(Hook hook) external locked {
        uint before = x;
        hook.run();
        assert(x == before); // holds
    }
    function unguarded(Hook hook) external {
        uint before = x;
        hook.run();
        assert(x >= before); // holds
        assert(x == before); // fails in 2
    }
}
contract ReadOnly {
    uint x;
    function f(Hook hook) external {
        x = 1;
        uint first = hook.ask();
        assert(x == 1); // holds
        assert(hook.ask() == first); // fails in 2
        x = 0;
    }
    function check() external view {
        assert(x == 0); // fails in 2
    }
}
contract Child {
    address immutable parent = msg.sender;
    uint public value;
    function set(uint v) external { require(msg.sender == parent); value = v; }
}
contract Parent {
    Child child = new Child();
    function f(uint v) external { child.set(v % 10); }
    function check() external view {
        assert(child.value() < 10); // holds
    }
    function attempt() external view {
        try child.value() {} catch {
            assert(false); // is never proved
        }
    }
}
contract Delegating {
    function f() external payable {
        payable(msg.sender).transfer(msg.value);
        (bool ok,) = address(this).delegatecall(abi.encodeCall(this.g, ()));
        require(ok);
    }
    function g() external payable {
        assert(address(this).balance >= msg.value); // is never proved
    }
}
library Writing {
    struct Cell { uint value; }
    function write(Cell storage cell, uint value) public {
        cell.value = value;
        assert(value != 5); // is never proved
    }
}
