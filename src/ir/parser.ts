import { fromHex } from "../support/bytes";
import { toWord } from "../support/word";
import { Constants } from "./constants";
import { addEdge, sortBlocks } from "./edit";
import { boundBits } from "./fold";
import { type Block, IrFunction } from "./function";
import type { Segment } from "./object";
import { Op, isExit } from "./op";
import { opNamed } from "./op-table";
import { MEMORY_USE_NAMES, REGION_NAMES } from "./printer";
import type { Value } from "./value";

const HEADER = /^function @([\w$.]+)\((.*)\)(?: -> (\d+))?(?: (safe|unsafe))? \{$/;
const INSTRUCTION = /^(?:(\w+) = )?(\w+)(?:\.(\w+))?(?: (.*))?$/;
const OPERAND = /"(?:[^"\\]|\\.)*"|[^,\s][^,]*/g;

interface Line {
  readonly number: number;
  readonly text: string;
}

/**
 * Reads what `printProgram` writes, and returns the functions in the order they stand. Values and blocks may have
 * any names, numbers may be negative, and `;` starts a comment. A segment is empty unless its name is hexadecimal.
 */
export function parseProgram(text: string, constants = new Constants()): IrFunction[] {
  const functions = new Map<string, IrFunction>();
  const bodies: { fn: IrFunction; params: string[]; lines: Line[] }[] = [];
  for (const [index, raw] of text.split("\n").entries()) {
    const line = { number: index + 1, text: raw.replace(/(^|\s);.*/, "").trim() };
    const header = HEADER.exec(line.text);
    if (header) {
      const params = header[2].match(/\w+/g) ?? [];
      const fn = new IrFunction(header[1], params.length, Number(header[3] ?? 0), constants);
      fn.memoryUse = MEMORY_USE_NAMES.indexOf(header[4] ?? "managed");
      if (functions.has(fn.name)) refuse(line, `a second function @${fn.name}`);
      functions.set(fn.name, fn);
      bodies.push({ fn, params, lines: [] });
    } else if (line.text !== "" && line.text !== "}") {
      (bodies.at(-1) ?? refuse(line, "expected a function")).lines.push(line);
    }
  }
  const segments = new Map<string, Segment>();
  for (const { fn, params, lines } of bodies) new BodyParser(fn, functions, segments).parse(params, lines);
  return [...functions.values()];
}

function refuse(line: Line, problem: string): never {
  throw new SyntaxError(`line ${line.number}: ${problem}: ${line.text}`);
}

class BodyParser {
  private readonly values = new Map<string, Value>();
  private readonly blocks = new Map<string, Block>();

  constructor(
    private readonly fn: IrFunction,
    private readonly functions: ReadonlyMap<string, IrFunction>,
    private readonly segments: Map<string, Segment>,
  ) {}

  parse(params: readonly string[], lines: readonly Line[]): void {
    const { fn } = this;
    params.forEach((name, i) => this.values.set(name, fn.params[i]));
    // Operands may name what stands further down, so they are read in a second round; phis last, as they need the edges.
    const declared = lines.flatMap((line) => this.declare(line));
    for (const { value, operands, line } of declared) {
      if (value.block!.exit === null) refuse(line, "its block has no exit");
      if (value.op !== Op.Phi) for (const operand of operands) this.addOperand(value, operand, line);
    }
    for (const { value, operands, line } of declared) {
      if (value.op === Op.Phi) this.fillPhi(value, operands, line);
      else value.bits = boundBits(value);
    }
    sortBlocks(fn);
  }

  private declare(line: Line): { value: Value; operands: string[]; line: Line }[] {
    const { fn } = this;
    if (/^\w+:$/.test(line.text)) {
      fn.blocks.push(fn.newBlock());
      this.blocks.set(line.text.slice(0, -1), fn.blocks.at(-1)!);
      return [];
    }
    const block = fn.blocks.at(-1) ?? refuse(line, "expected a label");
    const [, result, name, suffix, operands = ""] = INSTRUCTION.exec(line.text) ?? refuse(line, "not an instruction");
    const { op } = opNamed(name) ?? refuse(line, `no operation is called ${name}`);
    const value = fn.newValue(op, [], block, null);
    if (suffix !== undefined) value.aux = /^\d+$/.test(suffix) ? Number(suffix) : REGION_NAMES.indexOf(suffix);
    if (value.aux < 0) refuse(line, `no region is called ${suffix}`);
    if (this.values.has(result)) refuse(line, `${result} is defined twice`);
    if (result !== undefined) this.values.set(result, value);
    if (block.exit !== null) refuse(line, "the block has already ended");
    if (isExit(op)) block.exit = value;
    else (op === Op.Phi ? block.phis : block.instructions).push(value);
    return [{ value, operands: operands.match(OPERAND) ?? [], line }];
  }

  private addOperand(value: Value, operand: string, line: Line): void {
    if (operand.startsWith("@")) {
      value.ref = this.functions.get(operand.slice(1)) ?? refuse(line, `there is no function ${operand}`);
    } else if (operand.startsWith('"')) {
      const name = JSON.parse(operand) as string;
      const isSegment = value.op === Op.DataOffset || value.op === Op.DataSize || value.op === Op.Verbatim;
      value.ref = isSegment ? this.segment(name) : name;
    } else if (isExit(value.op) && this.blocks.has(operand)) {
      addEdge(value.block!, this.blocks.get(operand)!);
    } else {
      value.args.push(this.valueNamed(operand, line));
    }
  }

  private fillPhi(phi: Value, operands: readonly string[], line: Line): void {
    const pairs = operands.map((operand) => operand.split(/:\s*/));
    const byBlock = new Map(pairs.map(([label, name]) => [this.blocks.get(label), name]));
    phi.args = phi.block!.predecessors.map((predecessor) =>
      this.valueNamed(byBlock.get(predecessor) ?? refuse(line, "a predecessor has no argument"), line),
    );
  }

  private valueNamed(name: string, line: Line): Value {
    const number = /^(-?)(\d+|0x[\da-f]+)$/i.exec(name);
    if (number) return this.fn.constants.of(toWord(number[1] ? -BigInt(number[2]) : BigInt(number[2])));
    return this.values.get(name) ?? refuse(line, `${name} is not defined`);
  }

  private segment(name: string): Segment {
    const bytes = fromHex(/^([\da-f]{2})*$/i.test(name) ? name : "");
    if (!this.segments.has(name)) this.segments.set(name, { kind: "data", name, bytes });
    return this.segments.get(name)!;
  }
}
