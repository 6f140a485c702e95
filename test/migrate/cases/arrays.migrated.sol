pragma solidity ^0.8.0;

contract Test {
    struct Poll {
        string title;
        mapping(address => bool) voted;
        uint votes;
    }

    struct PollData {
        string title;
        uint votes;
    }

    uint[] list;
    bytes data;
    Poll[] polls;
    mapping(uint => Poll) byId;

    function lengths() public returns (uint id, uint next, uint last) {
        list.push(7);
        unchecked {
            id = list.length - 1;
        }
        list.push();
        unchecked {
            resize(list, list.length + (id | 5));
        }
        list.pop();
        list.pop();
        unchecked {
            next = resize(list, list.length + 1) - 1;
        }
        last = id > 0 ? 0 : pushAndCount(list, 8);
        resize2(data, 40);
    }

    function reset() public returns (uint) {
        delete list;
        return list.length;
    }

    function structs() public returns (string memory, uint, bool) {
        PollData memory draft = PollData({title: "first", votes: polls.length});
        storePoll(draft, polls.push());
        byId[1].voted[msg.sender] = true;
        storePoll(PollData("second", 2), byId[1]);
        storePoll(loadPoll(byId[1]), polls[0]);
        PollData memory copy = loadPoll(polls[0]);
        return (copy.title, copy.votes, byId[1].voted[msg.sender]);
    }

    function resize(uint256[] storage array, uint256 length) private returns (uint256) {
        while (array.length > length) array.pop();
        assembly {
            sstore(array.slot, length)
        }
        return length;
    }

    function resize2(bytes storage array, uint256 length) private returns (uint256) {
        while (array.length > length) array.pop();
        while (array.length < length) array.push();
        return length;
    }

    function pushAndCount(uint256[] storage array, uint256 element) private returns (uint256) {
        array.push(element);
        return array.length;
    }

    function loadPoll(Poll storage source) private view returns (PollData memory target) {
        target.title = source.title;
        target.votes = source.votes;
    }

    function storePoll(PollData memory source, Poll storage target) private {
        target.title = source.title;
        target.votes = source.votes;
    }
}
