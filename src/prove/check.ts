/** The model checker. docs/prove.md says what it proves, and how. */
import { BUILD_OUTPUTS, buildFrom } from "../chain/build";
import type { CheckEvent, CheckSettings, CheckTask, Target, Verdict } from "../driver/checking";
import { compileStandard } from "../driver/compile";
import { Session as Compilation } from "../driver/session";
import { analyseSolidity } from "../driver/solidity";
import type { Fork } from "../evm/forks";
import { Diagnostics } from "../source/diagnostics";
import { assert } from "../support/errors";
import type { ContractDefinition } from "../syntax/tree";
import { ContractCheck } from "./contract-check";
import { idOf, Program, type Survey } from "./execute/program";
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
  const surveys = surveysOf(program, settings);
  // Code that no checked contract has is not counted as proved.
  const isChecked = ({ node, owner }: Goal): boolean =>
    [...surveys.values()].some(
      ({ spans, callables }) => spans.has(node) || (owner !== undefined && callables.has(owner)),
    );
  const checked = new Set(program.targets.goals.filter(isChecked).map(({ target }) => target));
  const goals = program.targets.goals.filter(({ target }) => checked.has(target));
  const indices = new Map([...checked].map((target, index) => [target, index]));
  emit({ kind: "targets", targets: [...checked], contracts: [...surveys.keys()].map(idOf) });

  const session = new Session(solver, settings.printsQueries ? (text) => emit({ kind: "query", text }) : undefined);
  let replayer: Replayer | undefined;
  const failed = new Set<Target>();
  /** For each goal that some contract may reach: why it is not known. */
  const doubts = new Map<Goal, Verdict>();
  for (const [definition, survey] of surveys) {
    const contract = idOf(definition);
    const checking = new ContractCheck(
      {
        program,
        settings,
        session,
        replayer: searches ? () => (replayer ??= replayerFor(task, program.fork)) : undefined,
        progress: (activity) => emit({ kind: "progress", contract, activity }),
        fails({ target }, scenario) {
          failed.add(target);
          emit({ kind: "verdict", target: indices.get(target)!, verdict: { kind: "fails", contract, scenario } });
        },
      },
      definition,
      survey,
    );
    await checking.run(goals.filter((goal) => !failed.has(goal.target) && (isFailure(goal) || !doubts.has(goal))));
    for (const [goal, { message: reason, isUnsupported }] of checking.undecided)
      if (!doubts.has(goal)) doubts.set(goal, { kind: "unknown", contract, reason, isUnsupported });
    if (settings.explains) emit({ kind: "invariants", contract, invariants: checking.invariantsUsed() });
  }

  const byTarget = [...checked].map((): Goal[] => []);
  for (const goal of goals) byTarget[indices.get(goal.target)!].push(goal);
  for (const [target, index] of indices)
    if (!failed.has(target)) emit({ kind: "verdict", target: index, verdict: verdictOf(byTarget[index], doubts) });
}

/** Of the chosen contracts, and of those that they create, since a proof does not follow one beyond its transaction. */
function surveysOf(program: Program, { contracts, trustsCallees }: CheckSettings): Map<ContractDefinition, Survey> {
  const pending = new Set(
    [...program.contracts].flatMap(([id, contract]) => ((contracts?.includes(id) ?? true) ? contract : [])),
  );
  const surveys = new Map<ContractDefinition, Survey>();
  for (const contract of pending) {
    const survey = program.survey(contract, trustsCallees);
    surveys.set(contract, survey);
    for (const created of survey.contracts) pending.add(created);
  }
  return surveys;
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
