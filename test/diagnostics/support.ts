import { type Compiler, solstice } from "../harness/compilers";

type Sources = string | Record<string, string>;

/** Compiles named sources, or one named `a.sol`, for their bytecode unless `settings` says otherwise. */
export function build(sources: Sources, settings: object = {}, languageVersion?: string) {
  return buildWith(solstice, sources, settings, languageVersion);
}

export function buildWith(compiler: Compiler, sources: Sources, settings: object = {}, languageVersion?: string) {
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
  const output = compiler.compile(input, languageVersion);
  return { output, errors: (output.errors ?? []).filter((diagnostic) => diagnostic.severity === "error") };
}
