/** The part of `npm run fuzz` that is bundled together with the compiler. */
import { join } from "node:path";
import { type Campaign, type Result, runCampaign } from "./campaign";
import { CheckerFuzzer } from "./checker/fuzzer";
import { irFuzzer } from "./ir/fuzzer";
import { SolidityFuzzer, type SolcUse } from "./solidity/fuzzer";

export interface Options extends Campaign {
  language: "ir" | "solidity" | "checker";
  /** Only one seed in this many gets the slowest checks. */
  period: number;
  prefersSmall: boolean;
  solc: SolcUse;
  theme?: string;
}

export function run(options: Options): Promise<Result> {
  const { language, period, solc, theme, folder } = options;
  if (language === "ir") return runCampaign(irFuzzer(period, options.prefersSmall), options);
  if (language === "checker") {
    const fuzzer = new CheckerFuzzer(theme);
    return runCampaign(fuzzer, options).finally(() => fuzzer.close());
  }
  return runCampaign(new SolidityFuzzer({ period, solc, theme, cache: join(folder, "solc") }), options);
}
