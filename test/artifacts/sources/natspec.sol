// Tags, and how they are inherited.
/// @notice Foreign.
/// @param code Why.
error Failed(uint code);

library First { /** One. */ event Clash(); /** Alone. */ event Single(); /** @dev Twin. */ error Failed(uint code); }
library Second { /** Two. */ event Clash(); }

/// @title The parent
/// @author Solstice
/// @notice Two notices
/// @notice run together. Größe.
/// @custom:security none
/// @custom:security at all
interface Parent {
    /**
     * Plain text is a notice,
     *    over two lines.
     *
     * @dev Details. An @dev in a line starts a tag.
     * @param amount How much,
     * at most.
     * @return paid What was paid.
     * @return An unnamed one.
     * @custom:own Not inherited.
     */
    function pay(uint amount) external returns (uint paid, bool);
    /// @notice Same names.
    /// @param a The one.
    function same(uint a) external;
    /// @notice Other names.
    /// @param a The one.
    function renamed(uint a) external;
    /// @notice The total.
    /// @dev Kept up to date.
    /// @return sum All of it.
    function total() external returns (uint sum);
    /// @return word
    function count() external returns (uint word);
    /// @notice Paid out.
    /// @param amount How much.
    event Paid(uint amount);
}

abstract contract Middle is Parent {
    /// @inheritdoc Parent
    /// @dev Its own details.
    function pay(uint amount) external virtual returns (uint, bool ok);
}

contract Child is Middle {
    struct Pair { uint low; uint high; }
    /// @inheritdoc Parent
    uint public total;
    uint public count;
    /// @notice Both.
    /// @return low The low one.
    /// @return high The high one.
    Pair public pair;
    /// @dev Hidden.
    /// @custom:oz-upgrades-unsafe-allow state-variable-immutable
    uint private immutable hidden = 1;

    /// @notice Makes one.
    /// @param seed Ignored.
    constructor(uint seed) {}
    /// @inheritdoc Middle
    function pay(uint amount) external override returns (uint sent, bool) {
        emit First.Clash();
        emit Second.Clash();
        emit First.Single();
        if (amount > 1) revert First.Failed(1);
        revert Failed(1);
    }
    function same(uint a) external {}
    function renamed(uint b) external {}
}
