pragma solidity ^0.4.24;

/// Old code keeps its old meaning: here arithmetic wraps around.
contract Greeter {
    string public greeting;
    uint8 public visits = 255;

    constructor(string text) public {
        greeting = text;
    }

    function visit() public returns (uint8) {
        return ++visits;
    }
}
