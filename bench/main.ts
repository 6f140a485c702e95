/** `npm run bench -- [--part NAME]... [--only REGEX]`: each part that runs whole rewrites its own figures in the docs. */
import { parseArgs } from "node:util";
import { measureCode } from "./code";
import { measureGrowth } from "./growth";
import { publish } from "./publish";
import { codeReport } from "./reports/code";
import { growthReport } from "./reports/growth";
import type { Report } from "./reports/report";
import { speedReport } from "./reports/speed";
import { transactionsReport } from "./reports/transactions";
import { measureSpeed } from "./speed";
import { measureTransactions } from "./transactions";

/** A part has no report if `only` matches nothing in it. */
const PARTS: Record<string, (only: RegExp) => Promise<Report | undefined>> = {
  transactions: async (only) => reportOn(await measureTransactions(only), transactionsReport),
  gas: async (only) => reportOn(await measureCode(only), codeReport),
  speed: async (only) => reportOn(measureSpeed(only), speedReport),
  growth: async (only) => {
    const result = measureGrowth(only);
    return result && growthReport(result);
  },
};

async function main(): Promise<void> {
  const names = Object.keys(PARTS);
  const { values } = parseArgs({ options: { only: { type: "string" }, part: { type: "string", multiple: true } } });
  const parts = values.part ?? names;
  if (!parts.every((part) => names.includes(part))) throw new Error(`--part takes one of: ${names.join(", ")}.`);
  const only = new RegExp(values.only ?? "", "i");

  let hasMatched = false;
  for (const part of parts) {
    const report = await PARTS[part](only);
    if (report === undefined) continue;
    hasMatched = true;
    console.log(`${report.paragraphs.join("\n\n")}\n`);
    if (values.only === undefined) await publish(part, report);
  }
  if (!hasMatched) throw new Error(`Nothing matches ${only}.`);
}

function reportOn<Result>(results: Result[], report: (results: Result[]) => Report): Report | undefined {
  return results.length > 0 ? report(results) : undefined;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
