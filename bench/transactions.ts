/** The gas of whole transactions on real protocols, at the default `runs` and at a high one. */
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Chain } from "../src/chain/chain";
import { Fork, FORK_NAMES } from "../src/evm/forks";
import { errorsOf } from "../test/harness/compilers";
import { type Contender, CONTENDERS } from "./contenders";
import { erc20 } from "./protocols/erc20";
import { erc721 } from "./protocols/erc721";
import { morphoBlue } from "./protocols/morpho";
import type { Protocol } from "./protocols/protocol";
import { type Build, Scenario, type Step } from "./protocols/scenario";
import { uniswapV4 } from "./protocols/uniswap";
import { gatherSources, standardInput } from "./sources";

export interface Figure {
  name: string;
  /** Solstice's, then that of each of solc's pipelines that builds the protocol. */
  values: number[];
}

export interface Figures {
  runs: number;
  /** The names of solc's pipelines that build the protocol. */
  pipelines: string[];
  /** Gas as on a receipt. */
  transactions: Figure[];
  /** Execution gas. */
  views: Figure[];
  sizes: Figure[];
}

export interface ProtocolResult {
  name: string;
  low: Figures;
  high: Figures;
}

const PROTOCOLS = [erc20, erc721, morphoBlue, uniswapV4];
const FORK = Fork.Osaka;

export async function measureTransactions(only: RegExp): Promise<ProtocolResult[]> {
  const results: ProtocolResult[] = [];
  for (const protocol of PROTOCOLS.filter(({ name }) => only.test(name))) {
    const { name, highRuns } = protocol;
    results.push({ name, low: await measure(protocol, 200), high: await measure(protocol, highRuns) });
  }
  return results;
}

async function measure(protocol: Protocol, runs: number): Promise<Figures> {
  console.error(`Running ${protocol.name} at ${runs} runs`);
  const played = new Map<string, Scenario>();
  for (const contender of CONTENDERS) {
    const build = compile(protocol, runs, contender);
    if (build === undefined) continue;
    const scenario = new Scenario(build, await Chain.create(FORK));
    await protocol.play(scenario).catch((error) => {
      throw new Error(`${protocol.name} under ${contender.name}: ${error.message}`);
    });
    played.set(contender.name, scenario);
  }

  const scenarios = [...played.values()];
  const [ours] = scenarios;
  const pipelines = [...played.keys()].slice(1);
  if (pipelines.length === 0) throw new Error(`Neither of solc's pipelines builds ${protocol.name}.`);
  for (const pipeline of pipelines) {
    const { steps } = played.get(pipeline)!;
    const odd = ours.steps.find((step, index) => !haveSameResult(step, steps[index]));
    if (odd)
      throw new Error(`${protocol.name} at ${runs} runs: "${odd.name}" differs from its result under ${pipeline}.`);
  }

  const gasOf = (wanted: Step["kind"], field: "gas" | "executionGas"): Figure[] =>
    ours.steps.flatMap(({ kind, name }, index) =>
      kind === wanted ? [{ name, values: scenarios.map(({ steps }) => steps[index].receipt[field]) }] : [],
    );
  return {
    runs,
    pipelines,
    transactions: gasOf("transaction", "gas"),
    views: gasOf("view", "executionGas"),
    sizes: [...ours.sizes.keys()].map((name) => ({ name, values: scenarios.map(({ sizes }) => sizes.get(name)!) })),
  };
}

/** A scenario ends at the first step that fails, so the status of those that it recorded is the same. */
function haveSameResult({ receipt: ours }: Step, { receipt: theirs }: Step): boolean {
  return ours.output === theirs.output && isDeepStrictEqual(ours.logs, theirs.logs);
}

/** Undefined where solc runs out of stack slots. */
function compile({ name, root, contracts }: Protocol, runs: number, contender: Contender): Build | undefined {
  const folder = join(__dirname, root);
  const paths = Object.values(contracts).map((file) => join(folder, file));
  const outputSelection: Record<string, Record<string, string[]>> = {};
  for (const [contract, file] of Object.entries(contracts)) {
    (outputSelection[file] ??= {})[contract] = ["abi", "evm.bytecode.object"];
  }
  const output = contender.compiler.compile(
    standardInput(gatherSources(folder, paths), {
      evmVersion: FORK_NAMES[FORK],
      viaIR: contender.viaIR,
      optimizer: { enabled: true, runs },
      metadata: { appendCBOR: false },
      outputSelection,
    }),
  );

  const [error] = errorsOf(output);
  if (error === undefined) {
    return new Map(Object.entries(contracts).map(([contract, file]) => [contract, output.contracts[file][contract]]));
  }
  if (contender !== CONTENDERS[0] && /too deep/i.test(error)) return undefined;
  throw new Error(`${contender.name} rejects ${name}:\n${error}`);
}
