// with: assert, balance, overflow
contract World {
    uint started = block.timestamp;
    uint received;
    uint visits;
    function pay() external payable {
        received += msg.value; // holds
        visits++; // holds
    }
    function time() external view {
        assert(block.timestamp >= started); // holds
        assert(block.timestamp < started + 1 days); // fails in 2
    }
    function ether_() external view {
        assert(address(this).balance >= received); // holds
        assert(address(this).balance == received); // fails in 3
    }
}
contract Paying {
    function all() external {
        payable(msg.sender).transfer(address(this).balance); // holds
    }
    function some(uint amount) external {
        payable(msg.sender).transfer(amount); // fails in 2
    }
}
contract Blobs {
    bytes32 last;
    bool isSet;
    function f() external {
        if (isSet) assert(last == blobhash(0)); // is never proved
        (last, isSet) = (blobhash(0), true);
    }
}
contract PayingItself {
    uint total;
    function deposit() external payable { total += msg.value; }
    function pay(address payable to, uint amount) external {
        if (to != address(this)) require(address(this).balance >= total + amount);
        to.transfer(amount);
    }
    receive() external payable {
        assert(address(this).balance - msg.value >= total); // is never proved
    }
}
