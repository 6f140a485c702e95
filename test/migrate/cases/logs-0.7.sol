pragma solidity ^0.7.0;
pragma experimental ABIEncoderV2;

contract Test {
    function logs() public {
        log0("a");
        log1("abc", "b");
        log1(bytes32("abc"), "b");
    }
}
