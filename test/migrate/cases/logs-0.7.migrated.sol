pragma solidity ^0.8.0;
pragma abicoder v2;

contract Test {
    function logs() public {
        emitLog0("a");
        emitLog1("abc", "b");
        emitLog1(bytes32("abc"), "b");
    }

    function emitLog0(bytes32 data) private {
        assembly {
            mstore(0, data)
            log0(0, 32)
        }
    }

    function emitLog1(bytes32 data, bytes32 topic1) private {
        assembly {
            mstore(0, data)
            log1(0, 32, topic1)
        }
    }
}
