/** Compiles a generated program one way, and makes its calls on the ethereumjs EVM. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version as SOLC_VERSION } from "solc/package.json";
import { keccak256Hex } from "../../../src/support/keccak";
import { Chain } from "../../harness/chain";
import { type Compiler, solc } from "../../harness/compilers";
import type { Outcome } from "../../harness/test-file";
import { describeSlots } from "../ir/machine";
import type { Program } from "./generator";

export interface Step extends Outcome {
  storage: string;
}

/** The compiler's first error, or what each call did. There are fewer steps than calls if one was too costly. */
export type Behaviour = { error: string; steps?: undefined } | { error?: undefined; steps: Step[] };

/** A call that needs more than this may run out of gas under one compiler only. */
const MOST_GAS = 6_000_000;

export async function behaviourOf(
  program: Program,
  compiler: Compiler,
  viaIR: boolean,
  optimise: boolean,
): Promise<Behaviour> {
  const output = compiler.compile({
    language: "Solidity",
    sources: { "program.sol": { content: program.source } },
    settings: {
      evmVersion: program.evmVersion,
      viaIR,
      optimizer: { enabled: optimise, runs: program.runs },
      metadata: { appendCBOR: false },
      outputSelection: { "*": { Main: ["evm.bytecode.object"] } },
    },
  });
  const error = output.errors?.find(({ severity }: any) => severity === "error");
  if (error) return { error: `${error.type}: ${error.formattedMessage}` };
  return { steps: await perform(program, output.contracts["program.sol"].Main.evm.bytecode.object) };
}

async function perform({ calls, evmVersion, storesPointer }: Program, code: string): Promise<Step[]> {
  const chain = await Chain.create(evmVersion);
  const steps: Step[] = [];
  let to: string | undefined;
  for (const { signature, data, value } of calls) {
    const prefix = to === undefined ? code : signature && keccak256Hex(signature).slice(0, 8);
    const { success, output, logs, gas, created } = await chain.send({ to, data: prefix + data, value: BigInt(value) });
    if (success && to !== undefined && gas > MOST_GAS) break;
    to ??= created;
    const slots = to === undefined ? new Map() : chain.storage(to);
    if (storesPointer) slots.delete(0n);
    const own = logs.map((log) => ({ ...log, address: log.address === to ? "" : log.address }));
    steps.push({ success, output, logs: own, storage: describeSlots(slots) });
    if (to === undefined) break;
  }
  return steps;
}

/** solc's answers cost far more than the rest of a comparison, and never change, so they are kept on disk. */
export async function solcBehaviourOf(program: Program, viaIR: boolean, folder: string): Promise<Behaviour> {
  const key = createHash("sha256")
    .update(JSON.stringify([SOLC_VERSION, program, viaIR]))
    .digest("hex");
  const path = join(folder, `${key.slice(0, 32)}.json`);
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const behaviour = await behaviourOf(program, solc, viaIR, false);
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(behaviour));
  renameSync(`${path}.${process.pid}`, path);
  return behaviour;
}
