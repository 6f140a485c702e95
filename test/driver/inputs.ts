import type { InputSettings, StandardInput } from "../../src/index";

export const HEADER = "// SPDX-License-Identifier: MIT\npragma solidity >=0.4.22;\n";

/** A standard input that asks every source and contract for `outputs`. Each source gets a licence and a pragma. */
export function inputOf(
  sources: Record<string, string>,
  outputs: string[],
  settings: InputSettings = {},
): StandardInput {
  return {
    language: "Solidity",
    sources: Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, { content: HEADER + text }])),
    settings: { outputSelection: { "*": { "*": outputs, "": outputs } }, ...settings },
  };
}
