==== Source: lib/token.sol ====
interface IToken {
    function balanceOf(address) external view returns (uint256);
    function mint(uint256 amount) external returns (bool);
}
abstract contract Hooked {
    function fee(uint256 amount) public view virtual returns (uint256);
}
/// It knows nothing of the extensions.
contract Token is IToken, Hooked {
    enum Kind { Plain, Rare }
    struct Lot { Kind kind; uint256[] skipped; string note; }
    /// @notice What each account holds.
    mapping(address => uint256) public override balanceOf;
    mapping(string name => mapping(uint8 => Lot[])) public lots;
    uint8 public constant decimals = 18;
    address public immutable self = address(this);
    uint256 public supply;

    constructor() { mint(1); lots["a"][1].push().note = "first"; }
    function mint(uint256 amount) public virtual returns (bool) {
        balanceOf[address(1)] += amount - fee(amount);
        assembly { sstore(supply.slot, add(sload(supply.slot), amount)) }
        return Token.supply > 0;
    }
    function fee(uint256) public view virtual override returns (uint256) { return 0; }
    function version() public pure returns (string memory) { return "1"; }
    function deposit(uint256, bytes calldata data) external payable returns (uint256 size) { return data.length + msg.value; }
    receive() external payable {}
    fallback(bytes calldata input) external returns (bytes memory) { return input; }
}
==== Source: src/main.sol ====
pragma experimental solstice;
import {Token} from "../lib/token.sol";

abstract contract Pausable {
    bool public paused;
    /// @dev Only `resume` gets through a pause.
    contract modifier whileOpen view {
        require(!paused || msg.sig == this.resume.selector, "paused"); // The one exception.
        _;
    }
    function pause() public { paused = true; }
    function resume() external { paused = false; }
}
contract Paused is Token, Pausable {
    function pauseAndMint() external returns (bool) { pause(); return mint(10); }
}
contract Taxed is Token {
    function fee(uint256 amount) public view virtual override returns (uint256) { return super.fee(amount) + amount / 10; }
}
contract Main is Paused, Taxed {
    event Ran(uint256 supplyBefore, uint256 supplyAfter);
    contract modifier watched {
        uint256 before = supply;
        string memory unrelated = "x";
        require(msg.value < 5 + bytes(unrelated).length);
        _;
        if (before == supply) return;
        emit Ran(before, supply);
    }
    function fee(uint256 amount) public view override(Token, Taxed) returns (uint256) { return super.fee(amount); }
    function selectors() external view returns (bool) { return Token.mint.selector == this.mint.selector && mint.selector == this.mint.selector && this.supply() == supply; }
}
// ----
// mint(uint256): 20 -> true
// ~ emit Ran(uint256,uint256): 1, 21
// balanceOf(address): 1 -> 19
// lots(string,uint8,uint256): 0x60, 1, 0, 1, "a" -> 0, 0x40, 5, "first"
// lots(string,uint8,uint256): 0x60, 1, 1, 1, "a" -> FAILURE
// decimals() -> 18
// fee(uint256): 50 -> 5
// version() -> 0x20, 1, "1"
// deposit(uint256,bytes), 2 wei: 0, 0x40, 1, "x" -> 3
// deposit(uint256,bytes), 9 wei: 0, 0x40, 1, "x" -> FAILURE
// selectors() -> true
// (), 1 wei ->
// (): hex"0102" -> hex"0102"
// pauseAndMint() -> true
// ~ emit Ran(uint256,uint256): 21, 31
// mint(uint256): 1 -> FAILURE, hex"08c379a0", 0x20, 6, "paused"
// decimals() -> FAILURE, hex"08c379a0", 0x20, 6, "paused"
// version() -> FAILURE, hex"08c379a0", 0x20, 6, "paused"
// paused() -> FAILURE, hex"08c379a0", 0x20, 6, "paused"
// () -> FAILURE, hex"08c379a0", 0x20, 6, "paused"
// (): hex"0102" -> FAILURE, hex"08c379a0", 0x20, 6, "paused"
// resume() ->
// supply() -> 31
