import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Choices } from "./choices";
import { type Failure, inOneLine } from "./failure";
import { shrink } from "./shrink";

/** One kind of random program. */
export interface Fuzzer<Program> {
  extension: string;
  generate(choices: Choices): Program;
  /** `suspected` is the failure of the program that this one was shrunk from. */
  check(program: Program, seed: number, suspected?: Failure): Promise<Failure | null>;
  /** The text of a test file. */
  describe(program: Program, failure: Failure): string | Promise<string>;
  /** What is worth knowing about the programs checked so far. */
  summary?(): string;
}

export interface Campaign {
  seed: number;
  count: number;
  mostFailures: number;
  shrinkSeconds: number;
  folder: string;
  log(text: string): void;
}

export interface Result {
  checked: number;
  failures: Failure[];
}

const PROGRESS_PERIOD = 60_000;

/** Checks the programs of `count` consecutive seeds. */
export async function runCampaign<Program>(fuzzer: Fuzzer<Program>, campaign: Campaign): Promise<Result> {
  const failures: Failure[] = [];
  let checked = 0;
  let lastReport = Date.now();
  const summarise = () => {
    const { user, system } = process.cpuUsage();
    const time = `${((user + system) / 1e6).toFixed(0)} s of CPU time`;
    const counts = `${checked} programs from seed ${campaign.seed}, ${failures.length} failed, ${time}.`;
    campaign.log([counts, ...(fuzzer.summary ? [fuzzer.summary()] : [])].join(" "));
    lastReport = Date.now();
  };
  while (checked < campaign.count && failures.length < campaign.mostFailures) {
    if (Date.now() > lastReport + PROGRESS_PERIOD) summarise();
    const seed = campaign.seed + checked++;
    const choices = new Choices(seed);
    const failure = await fuzzer.check(fuzzer.generate(choices), seed);
    if (failure === null) continue;
    failures.push(failure);
    campaign.log(`Seed ${seed} fails: ${inOneLine(failure)}`);
    await report(fuzzer, campaign, seed, choices, failure);
  }
  summarise();
  return { checked, failures };
}

async function report<Program>(
  fuzzer: Fuzzer<Program>,
  { shrinkSeconds, folder, log }: Campaign,
  seed: number,
  { trace }: Choices,
  original: Failure,
): Promise<void> {
  let { detail } = original;
  const stillFails = async () => {
    const failure = await fuzzer.check(fuzzer.generate(new Choices(trace)), seed, original);
    if (failure?.culprit === original.culprit) detail = failure.detail;
    return failure?.culprit === original.culprit;
  };
  if (shrinkSeconds > 0) await shrink(trace, stillFails, shrinkSeconds);
  const text = await fuzzer.describe(fuzzer.generate(new Choices(trace)), original);
  const path = join(folder, "failures", `seed-${seed}${fuzzer.extension}`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  if (shrinkSeconds > 0) log(`${text}\n${detail}\nWritten to ${path}.\n`);
}
