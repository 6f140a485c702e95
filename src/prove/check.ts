/** The model checker. docs/prove.md says what it proves, and how. */
import { BUILD_OUTPUTS, buildFrom } from "../chain/build";
import type { CheckEvent, CheckTask, Verdict } from "../driver/checking";
import { compileStandard } from "../driver/compile";
import { Session as Compilation } from "../driver/session";
import { analyseSolidity } from "../driver/solidity";
import type { Fork } from "../evm/forks";
import { Diagnostics } from "../source/diagnostics";
import { assert } from "../support/errors";
import { ContractCheck } from "./contract-check";
import { Program } from "./execute/program";
import { type Goal, isFailure, Targets } from "./execute/targets";
import { Replayer } from "./search/replay";
import { Session } from "./smt/problem";
import type { Solver } from "./smt/solver";

type Listener = (event: CheckEvent) => void;

export function check(task: CheckTask, solver: Solver, emit: Listener): Promise<void> {
  return decide(task, solver, emit, true);
}

/** Like `check`, but it searches for no failure, so that none can hide a false proof from a test. */
export function prove(task: CheckTask, solver: Solver, emit: Listener): Promise<void> {
  return decide(task, solver, emit, false);
}

async function decide(task: CheckTask, solver: Solver, emit: Listener, searches: boolean): Promise<void> {
  const { settings } = task;
  const program = programOf(task);
  const { targets, goals } = program.targets;
  const contracts = [...program.contracts].filter(([id]) => settings.contracts?.includes(id) ?? true);
  emit({ kind: "targets", targets, contracts: contracts.map(([id]) => id) });

  const session = new Session(solver, settings.printsQueries ? (text) => emit({ kind: "query", text }) : undefined);
  let replayer: Replayer | undefined;
  const failed = new Set<number>();
  /** For each goal that some contract may reach: why it is not known. */
  const doubts = new Map<Goal, Verdict>();
  for (const [contract, definition] of contracts) {
    const checking = new ContractCheck(
      {
        program,
        settings,
        session,
        replayer: searches ? () => (replayer ??= replayerFor(task, program.fork)) : undefined,
        progress: (activity) => emit({ kind: "progress", contract, activity }),
        fails({ target }, scenario) {
          failed.add(target);
          emit({ kind: "verdict", target, verdict: { kind: "fails", contract, scenario } });
        },
      },
      definition,
    );
    await checking.run(goals.filter((goal) => !failed.has(goal.target) && (isFailure(goal) || !doubts.has(goal))));
    for (const [goal, { message: reason, isUnsupported }] of checking.undecided)
      if (!doubts.has(goal)) doubts.set(goal, { kind: "unknown", contract, reason, isUnsupported });
    if (settings.explains) emit({ kind: "invariants", contract, invariants: checking.invariantsUsed() });
  }

  const byTarget = targets.map((): Goal[] => []);
  for (const goal of goals) byTarget[goal.target].push(goal);
  byTarget.forEach(
    (own, target) => failed.has(target) || emit({ kind: "verdict", target, verdict: verdictOf(own, doubts) }),
  );
}

/** Of a target that has not been seen to fail. */
function verdictOf(goals: readonly Goal[], doubts: ReadonlyMap<Goal, Verdict>): Verdict {
  const failure = goals.find(isFailure);
  const values = goals.filter((goal) => !isFailure(goal));
  const possible = values.filter((goal) => doubts.has(goal));
  if (failure && doubts.has(failure)) return doubts.get(failure)!;
  if (!failure && possible.length === 1) return { kind: "constant", value: possible[0].kind === "true" };
  return { kind: "proved", isUnreachable: values.length > 0 && possible.length === 0 };
}

function programOf({ input, languageVersion, settings }: CheckTask): Program {
  const compilation = new Compilation(selecting(input, ["abi"]), { languageVersion }, new Diagnostics());
  const { model, units } = analyseSolidity(compilation) ?? {};
  assert(model !== undefined && units !== undefined, "the checker was given sources with errors");
  const targets = new Targets(model, units, settings.targets, settings.explains);
  return new Program(model, units, targets, { ...compilation.request.settings, language: compilation.language });
}

function replayerFor({ input, languageVersion }: CheckTask, fork: Fork): Replayer {
  const plain = { ...input, settings: { ...input.settings, optimizer: undefined, libraries: undefined } };
  const output = compileStandard(selecting(plain, BUILD_OUTPUTS), { languageVersion });
  const texts = Object.entries(input.sources).map(([name, source]) => ({ name, content: textOf(source) }));
  return new Replayer(buildFrom(output, texts), fork);
}

function selecting(input: CheckTask["input"], outputs: string[]): CheckTask["input"] {
  return { ...input, settings: { ...input.settings, outputSelection: { "*": { "*": outputs } } } };
}

function textOf(source: CheckTask["input"]["sources"][string]): string {
  const content = "content" in source ? source.content : "";
  return typeof content === "string" ? content : new TextDecoder().decode(content);
}
