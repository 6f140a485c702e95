// with: trusted
contract Box {
    uint public value;
    function set(uint v) external { value = v; }
}
contract User {
    function one(Box box) external {
        box.set(1);
        assert(box.value() == 1); // holds
    }
    function two(Box a, Box b) external {
        a.set(1);
        b.set(2);
        assert(a.value() == 1); // is never proved
    }
}
contract Deep {
    uint x;
    function g(uint n) external { if (n == 0) x = 1; else this.g(n - 1); }
    function f() external {
        x = 0;
        this.g(3);
        assert(x == 0); // is never proved
    }
}
