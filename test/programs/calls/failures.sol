contract Thrower {
    error Custom(uint code, string reason);
    constructor(bool fails) { require(!fails, "in the constructor"); }
    function fail(uint kind) public pure returns (string memory) {
        require(kind != 1);
        require(kind != 2, "short");
        require(kind != 3, "a reason that takes two whole words of memory");
        require(kind != 4, "a reason that is longer than sixty-four bytes, and so comes from the code");
        require(kind != 5, Custom({reason: "why", code: kind}));
        assert(kind != 6);
        if (kind == 7) revert(string.concat("made", " up"));
        if (kind == 8) assembly { mstore(0, 0x08c379a0) mstore(32, 0x20) mstore(64, 1) revert(28, 68) }
        if (kind == 9) revert("");
        return "fine";
    }
}
contract Catcher {
    Thrower thrower = new Thrower(false);
    function forward(uint kind) public view returns (string memory) { return thrower.fail(kind); }
    function caught(uint kind) public view returns (uint clause, uint size) {
        try thrower.fail(kind) returns (string memory text) { return (0, bytes(text).length); }
        catch Error(string memory reason) { return (1, bytes(reason).length); }
        catch Panic(uint code) { return (2, code); }
        catch (bytes memory data) { return (3, data.length); }
    }
    function uncaught(uint kind) public view returns (bool) {
        try thrower.fail(kind) { return true; } catch Error(string memory) { return false; }
    }
    function bare(uint kind) public view returns (bool, uint) {
        (bool ok, bytes memory data) = address(thrower).staticcall(abi.encodeCall(Thrower.fail, kind));
        return (ok, data.length);
    }
    function creation() external returns (string memory) {
        try new Thrower{salt: "s"}(true) { return "made"; } catch Error(string memory reason) { return reason; }
    }
}
// ----
// creation() -> 32, 18, "in the constructor"
// forward(uint256): 0 -> 32, 4, "fine"
// forward(uint256): 1 -> FAILURE
// forward(uint256): 2 -> FAILURE, hex"08c379a0", 32, 5, "short"
// forward(uint256): 3 -> FAILURE, hex"08c379a0", 32, 45, "a reason that takes two whole wo", "rds of memory"
// forward(uint256): 4 -> FAILURE, hex"08c379a0", 32, 73, "a reason that is longer than six", "ty-four bytes, and so comes from", " the code"
// forward(uint256): 5 -> FAILURE, hex"f988f737", 5, 64, 3, "why"
// forward(uint256): 6 -> FAILURE, hex"4e487b71", 1
// forward(uint256): 7 -> FAILURE, hex"08c379a0", 32, 7, "made up"
// forward(uint256): 8 -> FAILURE, hex"08c379a0", 32, 1
// forward(uint256): 9 -> FAILURE, hex"08c379a0", 32, 0
// caught(uint256): 0 -> 0, 4
// caught(uint256): 1 -> 3, 0
// caught(uint256): 2 -> 1, 5
// caught(uint256): 3 -> 1, 45
// caught(uint256): 4 -> 1, 73
// caught(uint256): 5 -> 3, 132
// caught(uint256): 6 -> 2, 1
// caught(uint256): 7 -> 1, 7
// caught(uint256): 8 -> 3, 68
// caught(uint256): 9 -> 1, 0
// uncaught(uint256): 2 -> 0
// uncaught(uint256): 6 -> FAILURE, hex"4e487b71", 1
// bare(uint256): 0 -> 1, 96
// bare(uint256): 1 -> 0, 0
