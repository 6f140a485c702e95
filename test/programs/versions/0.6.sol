contract Old {
    struct Account { uint id; mapping(uint => uint) skipped; uint balance; }
    Account account;
    function paid() public payable returns (uint) { return msg.value; }

    function leavesMappingsOut() external returns (uint, uint) {
        account = Account(1, 2);
        Account memory copy = account;
        return (copy.id, copy.balance);
    }
    function powers() external pure returns (uint, uint) { uint8 two = 2; return (two ** 3 ** 2, 1 << (two * 4)); }
    function negativeShift() external pure returns (uint) { int by = -1; return uint(1) << by; }
    function options() external returns (uint) { return this.paid.value(0).gas(10000)(); }
    function dividesByZero() external pure returns (uint) { uint zero; return 1 / zero; }
}
// ====
// languageVersion: 0.6.12
// compileViaYul: false
// EVMVersion: =istanbul
// ----
// leavesMappingsOut() -> 1, 2
// powers() -> 64, 0
// negativeShift() -> FAILURE
// options() -> 0
// dividesByZero() -> FAILURE
