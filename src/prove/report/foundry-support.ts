/** The part of a Foundry test that is the same for every failure. It is valid from Solidity 0.6.2, without forge-std. */

export const CHEATS = "Cheats(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D)";
export const SUPPORT_NAMES = ["Cheats", "Replay", "Spy"];

/** How a failure shows: as a `Panic` with this code, as the invalid instruction, or as a revert without data. */
export type Symptom = number | "invalid" | "revert";

function recogniser(symptom: Symptom): string {
  if (symptom === "invalid")
    return `/// An invalid instruction takes nearly all the gas.
    function isFailure(bytes memory output, uint256 gasGiven, uint256 gasUsed) internal pure returns (bool) {
        return output.length == 0 && gasUsed > gasGiven - gasGiven / 16;
    }`;
  const expected = symptom === "revert" ? '""' : `abi.encodeWithSignature("Panic(uint256)", 0x${symptom.toString(16)})`;
  return `function isFailure(bytes memory output, uint256, uint256) internal pure returns (bool) {
        return keccak256(output) == keccak256(${expected});
    }`;
}

export function supportCode(symptom: Symptom): string {
  return `interface Cheats {
    function blobBaseFee(uint256) external;
    function chainId(uint256) external;
    function coinbase(address) external;
    function computeCreateAddress(address, uint256) external returns (address);
    function deal(address, uint256) external;
    function difficulty(uint256) external;
    function etch(address, bytes calldata) external;
    function fee(uint256) external;
    function getCode(string calldata) external returns (bytes memory);
    function getLabel(address) external returns (string memory);
    function getNonce(address) external returns (uint64);
    function label(address, string calldata) external view;
    function prank(address, address) external;
    function prevrandao(uint256) external;
    function revertToState(uint256) external;
    function roll(uint256) external;
    function setBlockhash(uint256, bytes32) external;
    function setNonceUnsafe(address, uint64) external;
    function snapshotState() external returns (uint256);
    function txGasPrice(uint256) external;
    function warp(uint256) external;
}

library Replay {
    Cheats internal constant vm = ${CHEATS};
    uint256 private constant GAS = 30000000;

    struct Step {
        address from;
        address origin;
        address to;
        uint256 value;
        bytes creationCode;
        bytes data;
    }

    /// A step may revert. This tells only whether it ends in the failure.
    function run(Step memory step) internal returns (bool) {
        bool creates = step.creationCode.length > 0;
        if (creates) {
            vm.etch(step.to, abi.encodePacked(step.creationCode, step.data));
            vm.setNonceUnsafe(step.to, 1);
        }
        uint256 gasBefore = gasleft();
        vm.prank(step.from, step.origin);
        (bool succeeded, bytes memory output) = step.to.call{value: step.value, gas: GAS}(creates ? bytes("") : step.data);
        if (!succeeded && isFailure(output, GAS, gasBefore - gasleft())) return true;
        if (creates) vm.etch(step.to, succeeded ? output : bytes(""));
        return false;
    }

    /// A caller may swallow the failure. So a step that does not end in it is run again, with a spy on each contract.
    function fails(Step memory step, address[] memory contracts, bytes memory spy) internal returns (bool) {
        uint256 state = vm.snapshotState();
        if (run(step)) return true;
        vm.revertToState(state);
        for (uint256 i = 0; i < contracts.length; i++) spyOn(contracts[i], spy);
        run(step);
        return keccak256(bytes(vm.getLabel(address(0)))) == keccak256("failed");
    }

    ${recogniser(symptom)}

    function hashRecentBlocks(uint256 number) internal {
        if (number >= 2 ** 64) return;
        for (uint256 n = number > 256 ? number - 256 : 0; n < number; n++) vm.setBlockhash(n, keccak256(abi.encode(n)));
    }

    function spyOn(address account, bytes memory spy) private {
        if (codeOf(account).length == 0) return;
        for (uint256 n = 1; n < vm.getNonce(account); n++) spyOn(vm.computeCreateAddress(account, n), spy);
        address original = address(bytes20(keccak256(abi.encode(account))));
        vm.etch(original, codeOf(account));
        vm.etch(account, abi.encodePacked(spy, abi.encode(original)));
    }

    function codeOf(address account) private view returns (bytes memory code) {
        uint256 size;
        assembly { size := extcodesize(account) }
        code = new bytes(size);
        assembly { extcodecopy(account, add(code, 32), 0, size) }
    }
}

contract Spy {
    fallback() external payable {
        // The address of the original code follows the spy's own.
        address original;
        assembly {
            codecopy(0, sub(codesize(), 32), 32)
            original := mload(0)
        }
        uint256 gasBefore = gasleft();
        (bool succeeded, bytes memory output) = original.delegatecall(msg.data);
        // A label outlasts a revert.
        if (!succeeded && Replay.isFailure(output, gasBefore, gasBefore - gasleft())) Replay.vm.label(address(0), "failed");
        assembly {
            if succeeded { return(add(output, 32), mload(output)) }
            revert(add(output, 32), mload(output))
        }
    }
}
`;
}
