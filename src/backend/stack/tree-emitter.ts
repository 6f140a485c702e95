import { isFree } from "../../analysis/liveness";
import { Opcode, STACK_REACH } from "../../evm/opcodes";
import { Op, mirrorOf } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import { type Value, calleeOf, resultCountOf } from "../../ir/value";
import { fail } from "../../support/errors";
import { Pseudo } from "../machine";
import type { NextUses } from "./next-uses";
import { shuffle } from "./shuffle";
import { Draft, type Slot, Stack } from "./stack";
import { type Style, needsRoom } from "./style";
import { type Trees, operandAt } from "./trees";

/** Above this height junk is removed even where nothing else asks for it, so the stack cannot overflow with it. */
const TALLEST_WITH_JUNK = 32;
/** The choices of one tree are the bits of a small integer. */
export const MOST_CHOICES = 30;

/**
 * Emits one expression tree at a time. Operands gather on top of the stack as nameless, "pinned" slots; below them
 * each live value has one slot. At its last use a value is either swapped up and consumed, or copied and left as junk.
 *
 * Wherever there are two ways, `choose` takes the one a rule of thumb prefers, unless the caller has asked for the
 * other: that is how the block scheduler searches.
 */
export class TreeEmitter extends Stack {
  /** By value id: the uses still to come in this block, and one more if a later block needs it. */
  readonly remaining: number[];
  /** The ids whose count was lowered, so that a trial can be undone. */
  private readonly trail: number[] = [];
  /** Whether junk must be removed in the end, as it must before a return or a back edge. */
  mustClean = false;
  /** If set, the values that go out of reach are those that are needed last. */
  nextUses: NextUses | null = null;
  /** How many choices the last tree offered. */
  choiceCount = 0;
  private reversals = 0;
  private pinned = 0;
  private isOrdered = false;

  constructor(
    valueCount: number,
    private readonly trees: Trees,
    private readonly style: Style,
    /** By the id of a call that has several results: those that are used. */
    private readonly results: ReadonlyMap<number, readonly Slot[]>,
  ) {
    super([]);
    this.remaining = new Array<number>(valueCount).fill(0);
  }

  checkpoint(): number {
    return this.trail.length;
  }

  undoUses(checkpoint: number): void {
    while (this.trail.length > checkpoint) this.remaining[this.trail.pop()!]++;
  }

  /** Bit n of `reversals` overrules the rule of thumb at choice n. */
  emitRoot(root: Value, reversals: number): void {
    this.reversals = reversals;
    this.choiceCount = 0;
    this.isOrdered = this.trees.isOrdered(root);
    this.span = root.span;
    const { slots } = this;
    if (this.mustClean && slots.length > 0 && slots[slots.length - 1] === null && this.choose(true)) this.popJunk();
    const tallest = needsRoom(root, this.style) ? 0 : TALLEST_WITH_JUNK;
    while (slots.length > tallest && this.removeJunkAbove(-1));
    if (slots.length > 2 * TALLEST_WITH_JUNK) this.removeDeepJunk();
    if (this.nextUses !== null) this.buryLatest(root);
    if (slots.length > STACK_REACH / 2) this.bringWithinReach(root, root, 0);

    this.compute(root);
    const count = this.pinned;
    this.pinned = 0;
    for (let i = 0; i < count; i++) {
      const result = count === 1 ? root : (this.results.get(root.id)?.[i] ?? null);
      if (result !== null && this.remaining[result.id] > 0) slots[slots.length - count + i] = result;
    }
  }

  private choose(preferred: boolean): boolean {
    if (this.choiceCount === MOST_CHOICES) return preferred;
    return (this.reversals >> this.choiceCount++) & 1 ? !preferred : preferred;
  }

  /** Makes room before the tree begins, since pinned slots cannot be moved out of the way later. */
  private bringWithinReach(root: Value, node: Value, pinned: number): void {
    if (needsReturnLabel(node)) pinned++;
    for (let i = 0; i < node.args.length; i++, pinned++) {
      const operand = operandAt(node, i);
      if (this.trees.isInner(operand)) {
        this.bringWithinReach(root, operand, pinned);
      } else if (!isFree(operand) && operand.op !== Op.Literal) {
        const { slots } = this;
        const index = slots.lastIndexOf(operand);
        while (slots.length - index + pinned > STACK_REACH && this.removeJunkAbove(index));
        const depth = slots.length - 1 - index;
        if (depth + pinned >= STACK_REACH && depth > 0 && depth <= STACK_REACH && slots[index] === operand) {
          this.exchange(index, this.neededLast(Math.max(index + 1, slots.length - STACK_REACH + pinned), root));
        }
      }
    }
  }

  /** Values that die out of reach leave junk that only a deep access can remove. That pays once it is half the stack. */
  private removeDeepJunk(): void {
    const { slots } = this;
    let junk = slots.filter((slot) => slot === null).length;
    for (; 2 * junk > slots.length && junk > TALLEST_WITH_JUNK; junk--) this.remove(slots.lastIndexOf(null));
  }

  /** Puts the values that are needed last where the tree's results will push them out of reach. */
  private buryLatest(root: Value): void {
    const { slots } = this;
    while (slots.length > STACK_REACH - 2 && this.removeJunkAbove(-1));
    const deepest = slots.length - 1 - STACK_REACH;
    for (let index = Math.max(0, deepest); index < Math.min(deepest + resultCountOf(root), slots.length - 1); index++) {
      const latest = this.neededLast(index, root);
      if (this.nextUseAt(latest, root) > this.nextUseAt(index, root)) this.exchange(index, latest);
    }
  }

  /** The slot from `lowest` up that can best be spared; without `nextUses`, the top. */
  private neededLast(lowest: number, root: Value): number {
    let latest = this.slots.length - 1;
    if (this.nextUses === null) return latest;
    for (let i = latest - 1; i >= lowest; i--) if (this.nextUseAt(i, root) > this.nextUseAt(latest, root)) latest = i;
    return latest;
  }

  private nextUseAt(index: number, root: Value): number {
    const slot = this.slots[index];
    return slot === null ? Infinity : this.nextUses!.of(slot, root);
  }

  private compute(node: Value): void {
    const { args } = node;
    const hasLabel = needsReturnLabel(node);
    if (needsRoom(node, this.style) && args.length + Number(hasLabel) <= STACK_REACH) {
      this.gather(node, hasLabel);
    } else if (this.pinned === 0 && args.length + Number(hasLabel) > 2 && this.mayGather(node)) {
      this.gather(node, hasLabel);
    } else if (args.length === 2 && node.op !== Op.Invoke && this.topOperandGoesFirst(node)) {
      this.place(args[0], node);
      this.place(args[1], node);
      this.span = node.span;
      this.emit(Opcode.SWAP1);
    } else {
      if (hasLabel) this.pushReturnLabel(node);
      for (let i = 0; i < args.length; i++) this.place(operandAt(node, i), node);
    }

    this.span = node.span;
    if (node.op === Op.Invoke || node.op === Op.FailIf || node.op === Op.Statement) this.emit(Draft.Control, node);
    else if (node.op !== Op.Branch && node.op !== Op.Literal) this.emit(OPS[node.op].opcode ?? Pseudo.Linked, node);
    const growth = resultCountOf(node) - args.length - Number(hasLabel);
    for (let i = 0; i < growth; i++) this.slots.push(null);
    for (let i = 0; i > growth; i--) this.slots.pop();
    this.pinned += growth;
  }

  private pushReturnLabel(call: Value): void {
    this.span = call.span;
    this.emit(Draft.ReturnLabel, call);
    this.slots.push(null);
    this.pinned++;
  }

  /** For two operands: the wrong order costs a `SWAP1`, unless the operation has a mirror image. */
  private topOperandGoesFirst({ op, args }: Value): boolean {
    const top = args[0];
    const deep = args[1];
    if (this.isOrdered && this.trees.isInner(top) && this.trees.isInner(deep)) return false;
    const hasMirror = mirrorOf(op) !== undefined;
    if (this.pinned > 1) return hasMirror && this.trees.isInner(top) && !this.trees.isInner(deep);
    const topLast = this.highestLastUse(top);
    const deepLast = this.highestLastUse(deep);
    if (topLast < 0 && deepLast < 0) return hasMirror && this.trees.isInner(top) && !this.trees.isInner(deep);
    if (hasMirror) return topLast >= 0 && deepLast >= 0 ? this.choose(topLast > deepLast) : topLast >= 0;
    return topLast >= 0 && this.choose(false);
  }

  /** The highest slot within reach that the tree uses for the last time, or -1. */
  private highestLastUse(node: Value, uses = 1): number {
    if (isFree(node)) return -1;
    if (!this.trees.isInner(node)) return this.remaining[node.id] === uses ? this.findWithinReach(node) : -1;
    const { args } = node;
    if (args.length === 2 && args[0] === args[1]) return this.highestLastUse(args[0], 2);
    let highest = -1;
    for (let i = 0; i < args.length; i++) highest = Math.max(highest, this.highestLastUse(args[i]));
    return highest;
  }

  private place(value: Value, user: Value): void {
    if (this.trees.isInner(value)) return this.compute(value);
    this.span = user.span;
    if (isFree(value)) {
      this.make(value);
    } else {
      const index = this.slots.lastIndexOf(value);
      if (index < 0) fail(`an operand of ${OPS[user.op].name} is not on the stack`);
      const isLastUse = this.use(value) === 0;
      if (value.op === Op.Literal && this.slots.length - index > STACK_REACH) {
        if (isLastUse) this.slots[index] = null;
        this.make(value.args[0]);
      } else if (isLastUse) {
        this.consume(value, index);
      } else {
        this.dup(index);
      }
    }
    this.pinned++;
  }

  private use(value: Value): number {
    this.trail.push(value.id);
    return --this.remaining[value.id];
  }

  /** Brings a value to the top for its last use. */
  private consume(value: Value, index: number): void {
    const { slots, pinned } = this;
    const depth = slots.length - 1 - index;
    slots[index] = null;
    if (depth === 0) return;
    if (pinned === 0 && depth === 1 && slots[index + 1] === null) return this.pop();
    if (pinned === 1 && depth === 1) return this.swap(index);
    if (pinned === 0 && depth <= STACK_REACH && this.choose(!this.style.keepsOrder || depth === 1))
      return this.swap(index);
    if (pinned === 1 && depth <= STACK_REACH && this.mustClean && this.choose(false)) {
      this.swap(slots.length - 2);
      return this.swap(index);
    }
    slots[index] = value;
    this.dup(index);
    slots[index] = null;
  }

  /** Whether to rearrange the stack once for all operands, which pays when several of them die near the top. */
  private mayGather(node: Value): boolean {
    const { slots } = this;
    let dying = 0;
    let lowest = slots.length;
    for (const operand of node.args) {
      if (isFree(operand) || this.trees.isInner(operand) || this.remaining[operand.id] !== 1) continue;
      dying++;
      lowest = Math.min(lowest, slots.lastIndexOf(operand));
    }
    if (dying === 0 || slots.length - lowest + node.args.length > STACK_REACH) return false;
    return this.choose(dying > 1 && slots.length - lowest === dying);
  }

  private gather(node: Value, hasLabel: boolean): void {
    const { slots } = this;
    const operands: Slot[] = [];
    if (hasLabel) {
      this.pushReturnLabel(node);
      this.name(node);
      operands.push(node);
    }
    for (let i = 0; i < node.args.length; i++) {
      const operand = operandAt(node, i);
      operands.push(operand);
      if (!this.trees.isInner(operand)) continue;
      this.compute(operand);
      this.name(operand);
    }
    const reachWithPushes = STACK_REACH + 1 - this.countPushes(node, operands as Value[]);
    // Junk that the pushes would bury must go before them.
    while (needsRoom(node, this.style) && slots.length > reachWithPushes && this.removeJunkAbove(-1));
    const kept = slots.slice();
    const lowestInReach = slots.length - reachWithPushes;
    const remove = (index: number): void => {
      kept[index] = kept[kept.length - 1];
      kept.pop();
    };
    for (const operand of operands as Value[]) {
      if (isFree(operand) || (operand !== node && !this.trees.isInner(operand) && this.use(operand) > 0)) continue;
      const index = kept.lastIndexOf(operand);
      const isComputed = operand === node || this.trees.isInner(operand);
      if (index < lowestInReach && !isComputed && needsRoom(node, this.style)) kept[index] = null;
      else remove(index);
    }
    while (needsRoom(node, this.style) && kept.lastIndexOf(null) >= Math.max(0, lowestInReach))
      remove(kept.lastIndexOf(null));
    this.span = node.span;
    shuffle(this, kept.concat(operands));
    slots.fill(null, kept.length);
    this.pinned = operands.length;
  }

  /** How many of the gathered operands need a new slot: all but those just computed, and one of each that dies here. */
  private countPushes(node: Value, operands: readonly Value[]): number {
    return operands.filter((operand, i) => {
      if (operand === node || this.trees.isInner(operand)) return false;
      if (isFree(operand) || operands.indexOf(operand) < i) return true;
      return this.remaining[operand.id] > operands.filter((other) => other === operand).length;
    }).length;
  }

  /** Unpins the top slot, so that the shuffle can tell it from junk. */
  private name(value: Value): void {
    this.slots[this.slots.length - 1] = value;
    this.pinned = 0;
  }
}

function needsReturnLabel(node: Value): boolean {
  return node.op === Op.Invoke && calleeOf(node).returns;
}
