import { readFileSync } from "node:fs";
import { compileJson } from "../driver/compile";
import { longVersion } from "../driver/identity";

export async function main(args: string[]): Promise<void> {
  const languageVersion = process.env.SOLSTICE_LANGUAGE_VERSION || "0.8.39";
  if (args.includes("--version")) {
    console.log(`Solstice, an optimising Solidity compiler\nVersion: ${longVersion(languageVersion)}`);
  } else if (args.includes("--standard-json")) {
    process.stdout.write(`${compileJson(readFileSync(0, "utf8"), { languageVersion })}\n`);
  } else {
    console.error("Usage: solstice --standard-json | --version");
    process.exitCode = 1;
  }
}
