/** What running a contract needs from the compiler's output, as plain data that can cross between threads. */
import type { AbiEntry, BytecodeOutput, ContractOutput } from "../artifacts/formats";
import type { StandardOutput } from "../driver/standard-output";
import { Language } from "../source/language";
import { toUtf8 } from "../source/utf8";
import { scan } from "../syntax/scanner/scan";
import { Token } from "../syntax/token";

export interface Build {
  /** Indexed by their numbers in source maps. */
  readonly sources: readonly SourceText[];
  /** By source, and within one as they stand in it. */
  readonly contracts: readonly BuiltContract[];
}

export interface SourceText {
  readonly name: string;
  readonly content: string;
}

export interface BuiltContract {
  /** `source:Name`. */
  readonly id: string;
  readonly source: string;
  readonly name: string;
  readonly isLibrary: boolean;
  readonly abi: readonly AbiEntry[];
  /** Its `object` is empty if the contract cannot be deployed. */
  readonly creation: Code;
  readonly deployed: Code;
  readonly output: ContractOutput;
}

export type Code = Required<Pick<BytecodeOutput, "object" | "sourceMap" | "linkReferences">>;

/** The outputs to select for `buildFrom`. */
export const BUILD_OUTPUTS = [
  "abi",
  "evm.methodIdentifiers",
  ...["bytecode", "deployedBytecode"].flatMap((code) =>
    ["object", "sourceMap", "linkReferences"].map((field) => `evm.${code}.${field}`),
  ),
];

export function buildFrom(output: StandardOutput, texts: readonly SourceText[]): Build {
  const sources: SourceText[] = [];
  for (const text of texts) if (output.sources?.[text.name]) sources[output.sources[text.name].id] = text;
  return { sources, contracts: texts.flatMap((text) => contractsOf(text, output.contracts?.[text.name] ?? {})) };
}

/** The output is ordered by name and does not tell libraries apart. The tokens do, for far less than the AST costs. */
function contractsOf({ name: source, content }: SourceText, outputs: Record<string, ContractOutput>): BuiltContract[] {
  const { kinds, texts, count } = scan(toUtf8(content), new Language(), false);
  const contracts = new Map<string, BuiltContract>();
  for (let at = 0; at + 1 < count; at++) {
    if (kinds[at] !== Token.Contract && kinds[at] !== Token.Library && kinds[at] !== Token.Interface) continue;
    const name = texts[at + 1];
    if (!Object.hasOwn(outputs, name)) continue;
    const output = outputs[name];
    contracts.set(name, {
      id: `${source}:${name}`,
      source,
      name,
      isLibrary: kinds[at] === Token.Library,
      abi: output.abi!,
      creation: output.evm!.bytecode as Code,
      deployed: output.evm!.deployedBytecode as Code,
      output,
    });
  }
  return [...contracts.values()];
}
