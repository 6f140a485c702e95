// ==== tags in the wrong place
/// @return nothing
contract Till {
    /// @return the cash
    uint cash;
    /// @title Opening
    function open() public {}
    /// @inheritdoc Till
    event Opened();
}
/// @notice A cent.
uint constant CENT = 1;
// ----
// DocstringParsingError 6546: /// @return nothing
// DocstringParsingError 6546: /// @return the cash
// DocstringParsingError 6546: /// @title Opening
// DocstringParsingError 6546: /// @inheritdoc Till
// DocstringParsingError 6546: /// @notice A cent.

// ==== parameters
contract Till {
    /// @param amuont What to pay.
    function pay(uint amount) public {}
    /// @param amount
    function refund(uint amount) public {}
    /// @param who The payer.
    error Refused(uint amount);
}
// ----
// DocstringParsingError 3881: /// @param amuont What to pay.
// DocstringParsingError 9942: /// @param amount
// DocstringParsingError 3881: /// @param who The payer.

// ==== results
contract Till {
    /// @return The total.
    function count() public returns (uint total) {}
    /// @return One.
    /// @return Two.
    function last() public returns (uint) {}
    struct Slip { uint total; bool paid; }
    /// @return total Its total.
    /// @return Whether it is paid.
    Slip public slip;
}
// ----
// DocstringParsingError 5856: /// @return The total.
// DocstringParsingError 2604: /// @return One. /// @return Two.
// DocstringParsingError 5856: /// @return total Its total. /// @return Whether it is paid.

// ==== custom tags
/// @custom:Owner Ann
contract Till {}
/// @custom Ann
contract Safe {}
/// @custom:owned-by Ann
contract Shop {}
// ----
// DocstringParsingError 2968: /// @custom:Owner Ann
// DocstringParsingError 6564: /// @custom Ann

// ==== inheritdoc names a contract
contract Till {
    /// @inheritdoc Nowhere
    function a() public {}
    /// @inheritdoc a
    function b() public {}
    /// @inheritdoc
    function c() public {}
}
// ----
// DocstringParsingError 9397: /// @inheritdoc Nowhere
// DocstringParsingError 1430: /// @inheritdoc a
// DocstringParsingError 1933: /// @inheritdoc

// ==== inheritdoc names a base that has the function
contract Safe { function open() public virtual {} }
contract Middle is Safe { function open() public virtual override {} }
contract Other {}
contract Till is Middle, Other {
    /// @inheritdoc Safe
    function open() public override {}
    /// @inheritdoc Other
    function close() public {}
}
// ----
// DocstringParsingError 4682: /// @inheritdoc Other

// ==== the description of a parameter starts on its line
/** @param amount
    What to pay. */
function pay(uint amount) {}
// ----
// DocstringParsingError 9942: /** @param amount What to pay. */
