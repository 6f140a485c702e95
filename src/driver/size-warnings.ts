/** Warns of code that is too large to deploy. */
import type { Bytecode } from "../backend/bytecode";
import { codeSizeLimit, initcodeSizeLimit } from "../evm/size-limits";
import type { Diagnostics } from "../source/diagnostics";
import type { ContractDefinition } from "../syntax/tree";
import type { Request } from "./request";

/** Hardhat knows these warnings by their first words. */
export function warnOfSizes(
  contract: ContractDefinition,
  creation: Bytecode,
  deployed: Bytecode,
  { fork, optimise }: Request["settings"],
  diagnostics: Diagnostics,
): void {
  const check = (code: number, part: string, size: number, limit: number): void => {
    if (size <= limit) return;
    diagnostics
      .warning(code, contract, `Contract ${part} size is ${size} bytes, and Ethereum deploys at most ${limit}.`)
      .help(
        `${optimise ? "lower `optimizer.runs`" : "switch the optimiser on"}, or move code into external libraries.`,
      );
  };
  check(5574, "code", deployed.bytes.length, codeSizeLimit(fork));
  check(3860, "initcode", creation.bytes.length, initcodeSizeLimit(fork));
}
