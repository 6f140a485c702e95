// with: assert, popEmptyArray
// uses: total >= sum(accounts[key].held)
// uses: maker == owner
contract Ledger {
    struct Account { uint128 held; bool isFrozen; }
    mapping(address => Account) accounts;
    uint128 total;
    function mint(uint128 amount) external { total += amount; accounts[msg.sender].held += amount; }
    function burn(uint128 amount) external { accounts[msg.sender].held -= amount; total -= amount; }
    function freeze(address who) external { accounts[who].isFrozen = true; }
    function check(address a, address b) external view {
        require(a != b);
        assert(accounts[a].held + accounts[b].held <= total); // holds
    }
}
contract Stages {
    address immutable maker = msg.sender;
    address owner = msg.sender;
    uint8 stage;
    function next() external { stage = stage < 2 ? stage + 1 : 0; }
    function check() external view {
        assert(owner == maker); // holds
        assert(stage != 3 && stage < 200); // holds
        assert(stage != 2); // fails in 4
    }
}
contract Stack {
    uint[] items;
    function push(uint item) external { items.push(item); }
    function pop() external {
        items.pop(); // fails in 2
    }
    function grow() external {
        items.push();
        assert(items[items.length - 1] == 0); // holds
    }
}
contract Pointers {
    mapping(uint => uint) left;
    mapping(uint => uint) right;
    function f(bool isLeft, uint key) external {
        mapping(uint => uint) storage chosen = isLeft ? left : right;
        (left[key], right[key]) = (1, 1);
        chosen[key] = 2;
        assert(left[key] + right[key] == 3); // holds
        assert(left[key] == 1); // fails in 2
    }
}
