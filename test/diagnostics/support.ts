import { solstice } from "../harness/compilers";

/** Compiles named sources, or one named `a.sol`, for their bytecode unless `settings` says otherwise. */
export function build(sources: string | Record<string, string>, settings: object = {}, languageVersion?: string) {
  const entries = Object.entries(typeof sources === "string" ? { "a.sol": sources } : sources);
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(entries.map(([name, content]) => [name, { content }])),
    settings: {
      metadata: { appendCBOR: false },
      outputSelection: { "*": { "*": ["evm.bytecode.object"] } },
      ...settings,
    },
  };
  const output = solstice.compile(input, languageVersion);
  return { output, errors: (output.errors ?? []).filter((diagnostic) => diagnostic.severity === "error") };
}
