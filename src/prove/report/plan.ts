/** From solc's settings to a task for the checker. */
import type { CheckTask } from "../../driver/checking";
import type { CheckRequest, Finding } from "../../driver/model-checker";
import { Feature, Language } from "../../source/language";

export interface CheckPlan {
  /** Absent if the settings leave nothing to check. */
  readonly task: CheckTask | undefined;
  /** What is wrong with the settings. */
  readonly findings: Finding[];
}

export function planCheck(request: CheckRequest): CheckPlan {
  const { input, languageVersion, settings } = request;
  const findings: Finding[] = [];
  const contracts = chosenContracts(request, findings);
  const isBounded = settings.engine === "bmc" || settings.engine === "all";
  if (isBounded && new Language(languageVersion).has(Feature.BoundedEngineWarning)) {
    const message = "The model checker's engine `bmc`, which `all` and the pragma include, is deprecated.";
    findings.push({
      type: "Warning",
      code: 3993,
      message,
      help: "`chc` checks the same, but for constant conditions.",
    });
  }

  const targets = [...new Set(settings.targets)].filter((kind) => isBounded || kind !== "constantCondition");
  if (targets.length === 0 || contracts?.length === 0) return { task: undefined, findings };
  const { trustsCallees, timeout, loopRounds, printsQueries } = settings;
  const explains = settings.invariants.length > 0;
  const chosen = { targets, contracts, trustsCallees, timeout, loopRounds, explains, printsQueries };
  return { task: { input, languageVersion, settings: chosen }, findings };
}

function chosenContracts({ input, settings, contracts }: CheckRequest, findings: Finding[]): string[] | undefined {
  if (settings.contracts.length === 0) return undefined;
  const warn = (code: number, lacking: string): number =>
    findings.push({ type: "Warning", code, message: `The model checker is asked to check ${lacking}.` });
  const chosen = new Set<string>();
  for (const [source, names] of settings.contracts) {
    if (!Object.hasOwn(input.sources, source)) {
      warn(9134, `"${source}", which is not among the sources being compiled`);
      continue;
    }
    for (const name of names) {
      if (contracts.has(`${source}:${name}`)) chosen.add(`${source}:${name}`);
      else warn(7400, `\`${name}\`, which "${source}" does not define`);
    }
  }
  return [...chosen];
}
