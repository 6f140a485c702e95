import { callGraph } from "./call-graph";
import { type Block, type IrFunction, MemoryUse } from "./function";
import type { Segment } from "./object";
import { Op, Region } from "./op";
import { OPS } from "./op-table";
import { type Value, calleeOf, hasCallee, resultCountOf } from "./value";

/** Indexed by `Region` and by `MemoryUse`. */
export const REGION_NAMES = ["any", "length", "contents", "buffer"];
export const MEMORY_USE_NAMES = ["managed", "safe", "unsafe"];

type Namer = (fn: IrFunction) => string;

/** The text of an entry function and of all that it calls, the entry first. `parseProgram` reads it back. */
export function printProgram(entry: IrFunction): string {
  const functions = callGraph(entry).functions.reverse();
  const names = new Map<IrFunction, string>();
  const taken = new Set<string>();
  for (const fn of functions) {
    let name = plainName(fn);
    for (let suffix = 2; taken.has(name); suffix++) name = `${plainName(fn)}.${suffix}`;
    taken.add(name);
    names.set(fn, name);
  }
  return functions.map((fn) => printFunction(fn, (named) => names.get(named)!)).join("\n");
}

/** Values are numbered in the order they stand, so the text does not depend on the function's history. */
export function printFunction(fn: IrFunction, nameOf: Namer = plainName): string {
  const numbers = new Map<Value, number>();
  for (const value of [...fn.params, ...fn.blocks.flatMap((block) => [...block.phis, ...block.instructions])]) {
    if (resultCountOf(value) > 0) numbers.set(value, numbers.size);
  }
  const labels = new Map(fn.blocks.map((block, index) => [block, `b${index}`]));
  const label = (block: Block): string => labels.get(block) ?? "b?";
  const operand = (value: Value): string => {
    if (value.op !== Op.Const) return `v${numbers.get(value) ?? "?"}`;
    return value.word < 1024n ? value.word.toString() : `0x${value.word.toString(16)}`;
  };

  const line = (value: Value, block: Block): string => {
    const parts =
      value.op === Op.Phi
        ? value.args.map((argument, i) => `${label(block.predecessors[i])}: ${operand(argument)}`)
        : value.args.map(operand);
    if (hasCallee(value.op) && value.ref === null) parts.push("@?");
    else if (value.op === Op.Invoke) parts.unshift(`@${nameOf(calleeOf(value))}`);
    else if (hasCallee(value.op)) parts.push(`@${nameOf(calleeOf(value))}`);
    else if (typeof value.ref === "string") parts.push(JSON.stringify(value.ref));
    else if (value.ref !== null) parts.push(JSON.stringify((value.ref as Segment).name));
    if (value === block.exit) parts.push(...block.successors.map(label));
    const result = numbers.has(value) ? `${operand(value)} = ` : "";
    return `  ${result}${OPS[value.op].name}${suffixOf(value)} ${parts.join(", ")}`.trimEnd();
  };

  const results = fn.resultCount > 0 ? ` -> ${fn.resultCount}` : "";
  const memoryUse = fn.memoryUse === MemoryUse.Managed ? "" : ` ${MEMORY_USE_NAMES[fn.memoryUse]}`;
  const lines = [`function @${nameOf(fn)}(${fn.params.map(operand).join(", ")})${results}${memoryUse} {`];
  for (const block of fn.blocks) {
    lines.push(`${label(block)}:`);
    for (const value of [...block.phis, ...block.instructions, block.exit]) lines.push(line(value, block));
  }
  return `${lines.join("\n")}\n}\n`;
}

function suffixOf({ op, aux }: Value): string {
  if (op === Op.Result || op === Op.Verbatim || ((op === Op.MemoryStart || op === Op.Branch) && aux > 0))
    return `.${aux}`;
  return aux === Region.Any ? "" : `.${REGION_NAMES[aux]}`;
}

function plainName(fn: IrFunction): string {
  return fn.name.replace(/[^\w$.]+/g, "_");
}
