import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Choices } from "./choices";
import type { Failure } from "./failure";
import { shrink } from "./shrink";

/** One kind of random program. */
export interface Fuzzer<Program> {
  extension: string;
  generate(choices: Choices): Program;
  /** `suspected` is the failure of the program that this one was shrunk from. */
  check(program: Program, seed: number, suspected?: Failure): Promise<Failure | null>;
  /** The text of a test file. */
  describe(program: Program): string | Promise<string>;
  /** What is worth knowing about the programs checked so far. */
  summary?(): string;
}

export interface Campaign {
  seed: number;
  count: number;
  mostFailures: number;
  shrinkSeconds: number;
  folder: string;
}

/** Checks the programs of `count` consecutive seeds, and returns how many failed. */
export async function runCampaign<Program>(fuzzer: Fuzzer<Program>, campaign: Campaign): Promise<number> {
  let failures = 0;
  let done = 0;
  for (; done < campaign.count && failures < campaign.mostFailures; done++) {
    const seed = campaign.seed + done;
    const choices = new Choices(seed);
    const failure = await fuzzer.check(fuzzer.generate(choices), seed);
    if (failure === null) continue;
    failures++;
    console.log(`Seed ${seed} fails: ${failure.culprit}.`);
    await report(fuzzer, campaign, seed, choices, failure);
  }
  const { user, system } = process.cpuUsage();
  const time = `${((user + system) / 1e6).toFixed(1)} s of CPU time`;
  console.log(`${done} programs from seed ${campaign.seed}, ${failures} failed, ${time}. ${fuzzer.summary?.() ?? ""}`);
  return failures;
}

async function report<Program>(
  fuzzer: Fuzzer<Program>,
  { shrinkSeconds, folder }: Campaign,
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
  const text = await fuzzer.describe(fuzzer.generate(new Choices(trace)));
  const path = join(folder, `seed-${seed}${fuzzer.extension}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, text);
  console.log(shrinkSeconds > 0 ? `${text}\n${detail}` : detail.split("\n", 3).join("\n"));
  console.log(`Written to ${path}.\n`);
}
