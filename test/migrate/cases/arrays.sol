pragma solidity ^0.5.0;

contract Test {
    struct Poll {
        string title;
        mapping(address => bool) voted;
        uint votes;
    }

    uint[] list;
    bytes data;
    Poll[] polls;
    mapping(uint => Poll) byId;

    function lengths() public returns (uint id, uint next, uint last) {
        id = list.push(7) - 1;
        list.length++;
        list.length += id | 5;
        list.length--;
        list.length = list.length - 1;
        next = list.length++;
        last = id > 0 ? 0 : list.push(8);
        data.length = 40;
    }

    function reset() public returns (uint) {
        list.length = 0;
        return list.length;
    }

    function structs() public returns (string memory, uint, bool) {
        Poll memory draft = Poll({title: "first", votes: polls.length});
        polls.push(draft);
        byId[1].voted[msg.sender] = true;
        byId[1] = Poll("second", 2);
        polls[0] = byId[1];
        Poll memory copy = polls[0];
        return (copy.title, copy.votes, byId[1].voted[msg.sender]);
    }
}
