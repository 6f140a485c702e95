/** Compiles a generated program one way, and makes its calls on the ethereumjs EVM. */
import { STACK_LIMIT } from "../../../src/evm/opcodes";
import { keccak256Hex } from "../../../src/support/keccak";
import { Chain, type Receipt } from "../../harness/chain";
import { type Compiler, link } from "../../harness/compilers";
import { encodeWord } from "../../harness/literals";
import type { Outcome } from "../../harness/test-file";
import { describeSlots } from "../ir/machine";
import type { Call, Program } from "./program";

export interface Build {
  viaIR: boolean;
  optimise: boolean;
}

export interface Step extends Outcome, Pick<Receipt, "gas" | "slotCount" | "writeCount" | "exhausted"> {
  /** As it was made, with its depth chosen. */
  call: Call;
  storage: string;
}

/** The compiler's first error, or what each call did. There is only one step if the constructor failed. */
export type Behaviour = Build & ({ error: string; steps?: undefined } | { error?: undefined; steps: Step[] });

/** Low enough that code which loops for ever is soon stopped. */
export const GAS_LIMIT = 10_000_000;
/** A multiple of the length of every cycle of calls, so that the stack grows by as much in each such stretch. */
const DEPTH_STEP = 6;

export async function behaviourOf(program: Program, compiler: Compiler, build: Build): Promise<Behaviour> {
  const { sources, language, library } = program;
  const wanted = ["evm.bytecode.object", "evm.bytecode.linkReferences"];
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(Object.entries(sources).map(([name, content]) => [name, { content }])),
    settings: {
      evmVersion: program.evmVersion,
      optimizer: { enabled: build.optimise, runs: program.runs },
      ...(language === undefined && { viaIR: build.viaIR, metadata: { appendCBOR: false } }),
      ...(program.stripsReasons && { debug: { revertStrings: "strip" } }),
      outputSelection: { "Main.sol": { Main: wanted }, ...(library && { [library.source]: { "*": wanted } }) },
    },
  };
  const { errors, contracts } = compiler.compile(input, language);
  const error = errors?.find(({ severity }: any) => severity === "error");
  if (error) return { ...build, error: `${error.type}: ${error.formattedMessage.replace(`${error.type}: `, "")}` };

  const chain = await Chain.create(program.evmVersion);
  const addresses = new Map<string, string>();
  if (library) {
    const { created } = await chain.send({ data: contracts[library.source][library.name].evm.bytecode.object });
    addresses.set(`${library.source}:${library.name}`, created!);
  }
  return { ...build, steps: await perform(program, chain, link(contracts["Main.sol"].Main.evm.bytecode, addresses)) };
}

async function perform({ calls, storesPointer }: Program, chain: Chain, code: string): Promise<Step[]> {
  const steps: Step[] = [];
  let to: string | undefined;
  const send = ({ signature, data, value }: Call) => {
    const prefix = to === undefined ? code : signature && keccak256Hex(signature).slice(0, 8);
    // Creation pays for the size of the code, which no limit here is meant for.
    const gasLimit = to === undefined ? undefined : BigInt(GAS_LIMIT);
    return chain.send({ to, data: prefix + data, value: BigInt(value), gasLimit });
  };
  for (const planned of calls) {
    const call = planned.goesDeep ? await deepened(planned, chain, send) : planned;
    const { success, output, logs, gas, slotCount, writeCount, created, exhausted } = await send(call);
    to ??= created;
    const slots = to === undefined ? new Map() : chain.storage(to);
    if (storesPointer) slots.delete(0n);
    const own = logs.map((log) => ({ ...log, address: log.address === to ? "" : log.address }));
    steps.push({
      call,
      success,
      output,
      logs: own,
      storage: describeSlots(slots),
      gas,
      slotCount,
      writeCount,
      exhausted,
    });
    if (to === undefined) break;
  }
  return steps;
}

/** Measures how the stack grows in two shallow calls, which is far cheaper than a search. They change no state. */
async function deepened(call: Call, chain: Chain, send: (call: Call) => Promise<Receipt>): Promise<Call> {
  const atDepth = (depth: number) => ({
    ...call,
    data: encodeWord(BigInt(depth)) + call.data.slice(64),
    goesDeep: false,
  });
  let height = 0;
  const measure = ({ stack }: { stack: bigint[] }) => void (height = Math.max(height, stack.length));
  chain.evm.events.on("step", measure);
  await send(atDepth(DEPTH_STEP));
  const first = height;
  await send(atDepth(2 * DEPTH_STEP));
  chain.evm.events.off("step", measure);
  const growth = Math.max(height - first, DEPTH_STEP);
  return atDepth(DEPTH_STEP * (1 + Math.floor((STACK_LIMIT - first) / growth)));
}
