import type { JsonField } from "./json-field";

/** One bit for each output. The fields of the deployed code are those of the creation code, shifted. */
export const enum Output {
  None = 0,
  Object = 1 << 0,
  Opcodes = 1 << 1,
  SourceMap = 1 << 2,
  LinkReferences = 1 << 3,
  FunctionDebugData = 1 << 4,
  GeneratedSources = 1 << 5,
  /** Of the deployed code only. */
  ImmutableReferences = 1 << 6,
  BytecodeFields = (1 << 7) - 1,
  DeployedShift = 7,
  Assembly = 1 << 14,
  GasEstimates = 1 << 15,
  NeedingCode = (1 << 16) - 1,
  Abi = 1 << 16,
  Metadata = 1 << 17,
  Userdoc = 1 << 18,
  Devdoc = 1 << 19,
  StorageLayout = 1 << 20,
  TransientStorageLayout = 1 << 21,
  MethodIdentifiers = 1 << 22,
  Ast = 1 << 23,
}

const BYTECODE_FIELDS: [string, Output][] = [
  ["object", Output.Object],
  ["opcodes", Output.Opcodes],
  ["sourceMap", Output.SourceMap],
  ["linkReferences", Output.LinkReferences],
  ["functionDebugData", Output.FunctionDebugData],
  ["generatedSources", Output.GeneratedSources],
];

const OUTPUTS = new Map<string, Output>([
  ["ast", Output.Ast],
  ["abi", Output.Abi],
  ["metadata", Output.Metadata],
  ["userdoc", Output.Userdoc],
  ["devdoc", Output.Devdoc],
  ["storageLayout", Output.StorageLayout],
  ["transientStorageLayout", Output.TransientStorageLayout],
  ["evm.methodIdentifiers", Output.MethodIdentifiers],
  ["evm.assembly", Output.Assembly],
  ["evm.gasEstimates", Output.GasEstimates],
  ["evm.deployedBytecode.immutableReferences", Output.ImmutableReferences << Output.DeployedShift],
  ...BYTECODE_FIELDS.flatMap(([field, bit]): [string, Output][] => [
    [`evm.bytecode.${field}`, bit],
    [`evm.deployedBytecode.${field}`, bit << Output.DeployedShift],
  ]),
]);

/** Which outputs `settings.outputSelection` asks for, by source and contract. */
export class OutputSelection {
  /** Names that were asked for and stand for no output of Solstice's. */
  readonly unavailable = new Set<string>();
  /** Everything that is asked of anything. */
  readonly all: Output = Output.None;
  private readonly bySource = new Map<string, Map<string, Output>>();

  constructor(field: JsonField) {
    const known = new Map<string, Output>();
    for (const [source, contracts] of field.members()) {
      const byContract = new Map<string, Output>();
      for (const [contract, names] of contracts.members()) {
        let outputs = Output.None;
        for (const element of names.elements()) {
          const name = element.string();
          if (!known.has(name)) known.set(name, outputsNamed(name));
          outputs |= known.get(name)!;
        }
        byContract.set(contract, outputs);
        this.all |= contract === "" ? outputs & Output.Ast : outputs & ~Output.Ast;
      }
      if (byContract.size > 0) this.bySource.set(source, byContract);
    }
    for (const [name, outputs] of known) if (outputs === Output.None) this.unavailable.add(name);
  }

  /** Whether the source is to be analysed even if no other imports it. With no selection at all, every one is. */
  mentions(source: string): boolean {
    return this.bySource.size === 0 || this.bySource.has("*") || this.bySource.has(source);
  }

  wantsAst(source: string): boolean {
    return (this.lookUp(source, "") & Output.Ast) !== 0;
  }

  ofContract(source: string, contract: string): Output {
    return (this.lookUp(source, contract) | this.lookUp(source, "*")) & ~Output.Ast;
  }

  private lookUp(source: string, contract: string): Output {
    return (this.bySource.get(source)?.get(contract) ?? 0) | (this.bySource.get("*")?.get(contract) ?? 0);
  }
}

/** A name stands for itself and for everything under it, as `evm.bytecode` does for `evm.bytecode.object`. */
function outputsNamed(selector: string): Output {
  const prefix = selector === "*" ? "" : `${selector}.`;
  let outputs = Output.None;
  for (const [name, bit] of OUTPUTS) if (name === selector || name.startsWith(prefix)) outputs |= bit;
  return outputs;
}
