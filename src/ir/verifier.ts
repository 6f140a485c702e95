/**
 * Checks the invariants that every pass may assume and must restore:
 *
 * - Blocks are numbered by their position, the entry has no predecessor, and every other block has an earlier one.
 * - An edge to an earlier block is a back edge: its target dominates its source. So every loop has one entry.
 * - Each edge is listed once at each end, and each exit has as many successors as its operation needs.
 * - Phis stand in `phis`, with one argument a predecessor; exits stand in `exit`; all else in `instructions`.
 * - Each instruction has its operation's number of arguments, and each argument is one word with no replacement.
 * - A definition dominates its uses. A phi's argument is used at the end of its predecessor.
 * - `result`s directly follow the instruction they take apart.
 * - Bit fields have constant bounds within the word, and a switch's cases are distinct constants.
 */

import { fail } from "../support/errors";
import { WORD_BITS } from "../support/word";
import { Dominators } from "./dominators";
import type { Block, IrFunction } from "./function";
import { Op, isExit } from "./op";
import { OPS, VARIES } from "./op-table";
import { printFunction } from "./printer";
import { type Value, calleeOf, hasCallee, resultCountOf } from "./value";

export function verify(fn: IrFunction): void {
  const problem = edgeProblem(fn) ?? valueProblem(fn);
  if (problem === undefined) return;
  const isPrintable = fn.blocks.every((block) => block.exit !== null);
  fail(`invalid IR in ${fn.name}: ${problem}${isPrintable ? `\n${printFunction(fn)}` : ""}`);
}

function edgeProblem({ blocks }: IrFunction): string | undefined {
  if (blocks.length === 0) return "it has no body";
  if (blocks[0].predecessors.length > 0) return "the entry has a predecessor";
  for (const [index, block] of blocks.entries()) {
    const { exit, successors, predecessors } = block;
    if (block.id !== index) return `b${index} has the id ${block.id}`;
    if (exit === null || !isExit(exit.op)) return `b${index} has no exit`;
    if (successors.length !== successorCountOf(exit)) return `b${index} has the wrong number of successors`;
    if (index > 0 && !predecessors.some(({ id }) => id < index)) return `b${index} has no earlier predecessor`;
    if (new Set(successors).size < successors.length || new Set(predecessors).size < predecessors.length) {
      return `b${index} has an edge twice`;
    }
    const isMutual =
      successors.every((other) => blocks[other.id] === other && other.predecessors.includes(block)) &&
      predecessors.every((other) => blocks[other.id] === other && other.successors.includes(block));
    if (!isMutual) return `an edge of b${index} is known at one end only`;
  }
  return undefined;
}

function successorCountOf({ op, args }: Value): number {
  return op === Op.Jump ? 1 : op === Op.Branch ? 2 : op === Op.Switch ? args.length : 0;
}

function valueProblem(fn: IrFunction): string | undefined {
  const dominators = new Dominators(fn);
  const positions = new Map<Value, number>(fn.params.map((param) => [param, -1]));
  const valuesOf = (block: Block): Value[] => [...block.phis, ...block.instructions, block.exit];
  for (const block of fn.blocks) valuesOf(block).forEach((value, position) => positions.set(value, position));
  if (new Set([...positions.keys()].map(({ id }) => id)).size < positions.size) return "two values share an id";

  const isAvailable = (argument: Value, block: Block, position: number): boolean => {
    if (argument.op === Op.Const) return true;
    if (!positions.has(argument)) return false;
    if (argument.op === Op.Param) return true;
    return argument.block === block
      ? positions.get(argument)! < position
      : dominators.dominates(argument.block!, block);
  };

  for (const block of fn.blocks) {
    if (block.successors.some((target) => target.id <= block.id && !dominators.dominates(target, block))) {
      return `b${block.id} jumps back to a block that does not dominate it`;
    }
    const values = valuesOf(block);
    for (const [position, value] of values.entries()) {
      const isPhi = position < block.phis.length;
      const isDefined = (argument: Value, i: number): boolean =>
        isPhi ? isAvailable(argument, block.predecessors[i], Infinity) : isAvailable(argument, block, position);
      let problem: string | undefined;
      if (value.block !== block || value.id >= fn.valueCount) problem = "belongs elsewhere";
      else if (isPhi !== (value.op === Op.Phi) || (value === block.exit) !== isExit(value.op)) problem = "is misplaced";
      else problem = shapeProblem(fn, value, values[position - 1]);
      if (problem === undefined && !value.args.every(isDefined)) problem = "uses a value that does not dominate it";
      if (problem !== undefined) return `instruction ${position} of b${block.id} (${OPS[value.op].name}) ${problem}`;
    }
  }
  return undefined;
}

function shapeProblem(fn: IrFunction, value: Value, previous: Value | undefined): string | undefined {
  const { op, args } = value;
  if (value.replacement !== null) return "has a pending replacement";
  if (hasCallee(op) && value.ref === null) return "names no function";
  if (args.length !== argumentCountOf(fn, value)) return "has the wrong number of arguments";
  if (op === Op.Result) {
    const count = resultCountOf(args[0]);
    if (count < 2 || value.aux >= count) return "names a result that does not exist";
    const follows = previous === args[0] || (previous?.op === Op.Result && previous.args[0] === args[0]);
    return follows ? undefined : "is apart from its call";
  }
  if (args.some((argument) => resultCountOf(argument) !== 1)) return "has an argument that is not one word";
  if (op === Op.GetBits || op === Op.SetBits) {
    const isField = args[1].op === Op.Const && args[2].op === Op.Const && args[1].word + args[2].word <= WORD_BITS;
    if (!isField) return "names no field of a word";
  }
  if (op === Op.Switch) {
    const cases = args.slice(1);
    if (new Set(cases).size < cases.length || cases.some((each) => each.op !== Op.Const)) return "has a bad case";
  }
  if (op !== Op.Invoke && hasCallee(op) && calleeOf(value).params.length > 0) return "gives its function no arguments";
  return undefined;
}

function argumentCountOf(fn: IrFunction, value: Value): number {
  const { inputs } = OPS[value.op];
  if (inputs !== VARIES) return inputs;
  if (value.op === Op.Phi) return value.block!.predecessors.length;
  if (value.op === Op.Invoke) return calleeOf(value).params.length;
  return value.op === Op.Ret ? fn.resultCount : value.args.length;
}
