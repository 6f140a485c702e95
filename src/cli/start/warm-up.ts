import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileJson } from "../../driver/compile";

/** Runs the parts of the compiler that most builds need, so that they are in the code cache. */
export function warmUp(): void {
  const sources = { "warm-up.sol": { content: readFileSync(join(__dirname, "warm-up.sol"), "utf8") } };
  for (const enabled of [false, true]) {
    const settings = { optimizer: { enabled }, viaIR: enabled, outputSelection: { "*": { "*": ["*"], "": ["*"] } } };
    compileJson(JSON.stringify({ language: "Solidity", sources, settings }));
  }
}
