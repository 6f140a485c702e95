contract Getters {
    struct Record { uint8 id; string name; uint[] skipped; mapping(uint => uint) alsoSkipped; bytes2 tag; }
    string public constant NAME = "constant";
    int8 public immutable offset;
    mapping(address => Record[]) public records;
    uint16[3][] public grid;
    constructor(int8 start, string memory name) {
        offset = start;
        offset -= 1;
        Record storage record = records[address(1)].push();
        (record.id, record.name, record.tag) = (uint8(-offset), name, "ab");
        grid.push([1, 2, 3]);
    }
}
// ----
// constructor(): -4, 0x40, 3, "abc" ->
// NAME() -> 32, 8, "constant"
// offset() -> -5
// records(address,uint256): 1, 0 -> 5, 96, "ab", 3, "abc"
// records(address,uint256): 1, 1 -> FAILURE
// grid(uint256,uint256): 0, 2 -> 3
// grid(uint256,uint256): 0, 3 -> FAILURE
