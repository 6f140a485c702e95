library Store {
    struct Box { uint total; }
    function add(Box storage box, uint amount) external returns (uint) { return box.total += amount; }
    function sum(uint[2] memory pair) external pure returns (uint) { return pair[0] + pair[1]; }
}
contract Callee {
    struct Point { uint8 x; int16 y; }
    uint public seed;
    constructor(uint start, string memory name) payable { seed = start + bytes(name).length; }
    function point() public pure returns (Point memory) { return Point(1, -2); }
    function three() public payable returns (uint, uint[2] memory, bool) { return (msg.value, [uint(4), 5], true); }
    function nothing() public {}
    receive() external payable {}
}
contract Caller {
    using Store for Store.Box;
    Store.Box box;
    Callee callee = new Callee(40, "ab");

    function results() external payable returns (uint, int16, uint) {
        Callee.Point memory point = callee.point();
        (, uint[2] memory pair, ) = callee.three{gas: 50000}();
        return (callee.seed(), point.y, pair[1]);
    }
    function libraries() external returns (uint, uint) { box.add(2); return (box.add(3), Store.sum([uint(1), 2])); }
    function direct() external returns (bool ok) { (ok, ) = address(Store).call{gas: 50000}(abi.encodeWithSelector(Store.add.selector, 0, 1)); }
    function pointer() external returns (uint) { function() external view returns (uint) f = callee.seed; return f(); }
    function precompiles() external pure returns (bytes32, address) { return (sha256("abc"), ecrecover(0, 1, 0, 0)); }
    function pay() public payable returns (uint, bool) {
        callee.three{value: 1}();
        payable(callee).transfer(2);
        return (address(callee).balance, payable(callee).send(100));
    }
}
