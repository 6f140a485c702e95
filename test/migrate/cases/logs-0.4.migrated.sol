pragma solidity ^0.8.0;
pragma abicoder v2;

contract Test {
    function logs() public {
        emitTextLog0("a");
        emitTextLog1("abc", "b");
        emitLog1(bytes32("abc"), "b");
    }

    function emitTextLog0(bytes memory data) private {
        assembly {
            log0(add(data, 32), mload(data))
        }
    }

    function emitTextLog1(bytes memory data, bytes32 topic1) private {
        assembly {
            log1(add(data, 32), mload(data), topic1)
        }
    }

    function emitLog1(bytes32 data, bytes32 topic1) private {
        assembly {
            mstore(0, data)
            log1(0, 32, topic1)
        }
    }
}
