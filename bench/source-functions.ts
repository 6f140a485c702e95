/** Finds the source function of each instruction, from a compiler's source maps and syntax trees. */
import { toHex } from "../src/support/bytes";
import type { Frame } from "./tracer";

interface FunctionRange {
  name: string;
  source: number;
  start: number;
  end: number;
}

export class SourceFunctions {
  private readonly functions: FunctionRange[] = [];
  private readonly contracts: [string, any][];
  private readonly known = new Map<string, Map<number, string>>();

  constructor(output: any) {
    for (const { ast } of Object.values<any>(output.sources)) this.collect(ast.nodes, "");
    this.contracts = Object.values<any>(output.contracts).flatMap((byName) => Object.entries<any>(byName));
  }

  /** Names by program counter. Code that the compiler made up, and mapped to no source, has none. */
  of({ code, isCreation }: Frame): Map<number, string> {
    const hex = toHex(code);
    if (!this.known.has(hex)) this.known.set(hex, this.locate(code, hex, isCreation));
    return this.known.get(hex)!;
  }

  private collect(nodes: any[], scope: string): void {
    for (const node of nodes) {
      if (node.nodeType === "ContractDefinition") this.collect(node.nodes, `${node.name}.`);
      if (!["FunctionDefinition", "ModifierDefinition"].includes(node.nodeType) && !node.functionSelector) continue;
      const [start, length, source] = node.src.split(":").map(Number);
      this.functions.push({ name: scope + (node.name || node.kind), source, start, end: start + length });
    }
  }

  private locate(code: Uint8Array, hex: string, isCreation: boolean): Map<number, string> {
    const names = new Map<number, string>();
    const bytecodeOf = ({ evm }: any) => (isCreation ? evm.bytecode : evm.deployedBytecode);
    const found = this.contracts.find(([, contract]) => matches(hex, bytecodeOf(contract).object, isCreation));
    if (!found) return names;

    const place = [0, 0, -1];
    let pc = 0;
    for (const entry of bytecodeOf(found[1]).sourceMap.split(";")) {
      entry.split(":", 3).forEach((field: string, index: number) => field !== "" && (place[index] = Number(field)));
      const [start, length, source] = place;
      const owner = this.functions.find((f) => f.source === source && f.start <= start && start + length <= f.end);
      if (owner) names.set(pc, owner.name);
      pc += code[pc] >= 0x60 && code[pc] <= 0x7f ? code[pc] - 0x5e : 1;
    }
    return names;
  }
}

/** Immutables are zeros in the compiler's output, libraries are placeholders, and creation code precedes arguments. */
function matches(actual: string, compiled: string, isCreation: boolean): boolean {
  if (compiled === "" || (isCreation ? actual.length < compiled.length : actual.length !== compiled.length))
    return false;
  const pattern = compiled.replace(/__.{36}__/g, "0".repeat(40));
  return [...pattern].every((digit, index) => digit === "0" || digit === actual[index]);
}
