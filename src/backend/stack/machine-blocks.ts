import { CONFIDENCE } from "../../evm/cost";
import { Opcode } from "../../evm/opcodes";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";
import type { Span } from "../../source/span";
import { JumpKind } from "../bytecode";
import { Item, MachineBlock, pushLabel } from "../machine";
import type { DeepAccessRoutines } from "./deep-access";
import type { Schedule } from "./function-scheduler";
import { type DeepAccess, Draft } from "./stack";

/** A `JUMPDEST` for an `ISZERO` saves this much gas, and the second jump takes these bytes. */
const JUMP_OVER = { gas: 2, bytes: 8 };

/** What a function's code may jump to besides its own blocks. */
export interface Surroundings {
  entryOf(fn: IrFunction): MachineBlock;
  readonly deepAccess: DeepAccessRoutines;
  /** Whether each check gets a failure path of its own, so that a debugger can tell which one failed. */
  readonly tracesFailures: boolean;
}

/**
 * Turns a schedule into machine blocks that hang from the function's entry. A call ends a block.
 * Returns the first of each of the function's blocks, by id.
 */
export function buildMachineBlocks(
  fn: IrFunction,
  entry: MachineBlock,
  schedule: Schedule,
  surroundings: Surroundings,
): MachineBlock[] {
  const starts = fn.blocks.map(({ id }) => {
    const { items, gasWeight } = schedule.blocks[id];
    if (id > 0) return new MachineBlock(items[0]?.span ?? fn.blocks[id].exit.span, gasWeight);
    return Object.assign(entry, new MachineBlock(fn.span, gasWeight));
  });
  for (const block of fn.blocks) {
    const last = fill(starts[block.id], schedule.blocks[block.id].items, surroundings);
    if (block.exit.op !== Op.Unreachable) leave(last, block, starts, surroundings);
    else if (last.next === null) last.items.push(new Item(Opcode.INVALID, block.exit.span));
  }
  return starts;
}

function fill(start: MachineBlock, items: readonly Item[], surroundings: Surroundings): MachineBlock {
  let current = start;
  /** Where the calls whose arguments are being pushed will come back to. */
  const continuations: MachineBlock[] = [];
  const pushContinuation = (span: Span | null): void => {
    continuations.push(new MachineBlock(span, start.gasWeight));
    current.items.push(pushLabel(continuations[continuations.length - 1], span));
  };

  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const code: number = item.code;
    if (code < Draft.Deep) {
      current.items.push(item);
    } else if (code === Draft.ReturnLabel) {
      pushContinuation(item.span);
    } else if (code === Draft.Deep) {
      const { isSwap, depth } = item as DeepAccess;
      pushContinuation(item.span);
      jumpTo(current, surroundings.deepAccess.entry(isSwap, depth), item.span, JumpKind.Plain);
      current = continuations.pop()!;
    } else if (item.value!.op === Op.Invoke) {
      const callee = calleeOf(item.value!);
      const isTraced = callee.returns || (surroundings.tracesFailures && callee.declarationId >= 0);
      jumpTo(current, surroundings.entryOf(callee), item.span, isTraced ? JumpKind.Into : JumpKind.Plain);
      if (callee.returns) current = continuations.pop()!;
      else if (i + 1 < items.length) current = new MachineBlock(null, 0);
    } else if (item.value!.op === Op.FailIf && isWorthJumpingOver(current) && !surroundings.tracesFailures) {
      current.items.pop();
      jumpTo(current, failurePath(item.value!, surroundings), item.span, JumpKind.Plain);
      current = current.ifNonZero = new MachineBlock(item.span, start.gasWeight);
    } else if (item.value!.op === Op.FailIf) {
      current.items.push(
        pushLabel(failurePath(item.value!, surroundings), surroundings.tracesFailures ? null : item.span),
        new Item(Opcode.JUMPI, item.span),
      );
    } else if (!isCovered(items, i)) {
      current.items.push(new Item(Opcode.JUMPDEST, item.span));
    }
  }
  return current;
}

/** In hot code, a check that ends in `ISZERO` is cheaper as a jump over its failure. */
function isWorthJumpingOver({ items, gasWeight }: MachineBlock): boolean {
  return items.at(-1)?.code === Opcode.ISZERO && JUMP_OVER.gas * gasWeight * CONFIDENCE > JUMP_OVER.bytes;
}

function failurePath(check: Value, { entryOf, tracesFailures }: Surroundings): MachineBlock {
  const failure = entryOf(calleeOf(check));
  if (!tracesFailures || check.span === null) return failure;
  const path = new MachineBlock(check.span, 0);
  jumpTo(path, failure, check.span, JumpKind.Into);
  return path;
}

/** Whether the statement that is marked at `index` has an instruction of its own before the next mark. */
function isCovered(items: readonly Item[], index: number): boolean {
  const statement = items[index].span;
  if (statement === null) return true;
  for (let i = index + 1; i < items.length && items[i].value?.op !== Op.Statement; i++) {
    const { span } = items[i];
    if (span?.file === statement.file && span.start >= statement.start && span.end <= statement.end) return true;
  }
  return false;
}

function leave(
  last: MachineBlock,
  { exit, successors }: Block,
  starts: readonly MachineBlock[],
  { entryOf }: Surroundings,
): void {
  if (last.next !== null) return;
  if (exit.op === Op.Jump) {
    jumpTo(last, starts[successors[0].id], exit.span, JumpKind.Plain);
  } else if (exit.op === Op.Branch) {
    last.ifNonZero = starts[successors[0].id];
    if (exit.aux === 1) last.branchSpan = exit.span;
    jumpTo(last, starts[successors[1].id], exit.span, JumpKind.Plain);
  } else if (exit.op === Op.Ret && exit.ref !== null) {
    jumpTo(last, entryOf(calleeOf(exit)), exit.span, JumpKind.Plain);
  } else if (exit.op === Op.Ret) {
    last.items.push(new Item(Opcode.JUMP, exit.span, null, null, JumpKind.OutOf));
  }
}

function jumpTo(block: MachineBlock, target: MachineBlock, span: Span | null, jump: JumpKind): void {
  block.next = target;
  block.exitSpan = span;
  block.jump = jump;
}
