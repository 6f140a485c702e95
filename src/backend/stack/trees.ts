import { mayFloat, mayReorder } from "../../analysis/legality";
import { isFree } from "../../analysis/liveness";
import { Effect } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op, mirrorOf } from "../../ir/op";
import { type Value, effectsOf, resultCountOf } from "../../ir/value";
import { type Style, needsRoom } from "./style";

/** An instruction with effects is moved past at most this many others, which keeps the search linear. */
const FURTHEST_MOVE = 32;
/** Trees are walked by recursion. */
const DEEPEST_TREE = 24;

/** An operand is computed on top of waiting ones if it takes at most `alone` slots, or at most `together` with them. */
const USUAL_HEIGHTS = { alone: 3, together: 7 };
const LOW_HEIGHTS = { alone: 2, together: 0 };

const NO_ROOT = -1;

/** Operand number `i` in the order they are pushed. A function's first argument lies deepest, an opcode's on top. */
export function operandAt({ op, args }: Value, i: number): Value {
  return op === Op.Invoke ? args[i] : args[args.length - 1 - i];
}

/**
 * Groups a block's instructions into expression trees. A value with one use is computed right where that use needs
 * it, if no effect is in the way, and so never has to be fetched. The other instructions are roots, and keep their
 * order.
 *
 * While an operand is computed, those before it wait on the stack and push all else out of reach. So a tall operand
 * stays a root, and so does a call that `needsRoom`.
 */
export class Trees {
  /** By value id: the id of the root that it is computed under, if it is not a root itself. */
  private readonly rootIds: number[];
  /** By root id: whether its operands' effects forbid computing them in another order. */
  private readonly ordered: boolean[];
  private readonly positions: number[];
  /** By value id: how many stack slots computing it sets free. */
  private readonly freed: number[];
  private readonly usesSeen: number[];
  /** By value id: how many slots its tree takes while it is computed. */
  private readonly heights: number[];
  /** By value id: whether it is too tall to be computed where its user needs it. */
  private readonly isTooTall: boolean[];
  /** By value id: how many calls that need room have come before it. */
  private readonly callsBefore: number[];
  private calls = 0;
  private instructions: readonly Value[] = [];

  constructor(
    fn: IrFunction,
    private readonly uses: readonly number[],
    private readonly style: Style,
  ) {
    this.heights = new Array<number>(fn.valueCount).fill(0);
    this.callsBefore = new Array<number>(fn.valueCount).fill(0);
    this.isTooTall = new Array<boolean>(fn.valueCount).fill(false);
    this.rootIds = new Array<number>(fn.valueCount).fill(NO_ROOT);
    this.ordered = new Array<boolean>(fn.valueCount).fill(false);
    this.positions = new Array<number>(fn.valueCount).fill(0);
    this.freed = new Array<number>(fn.valueCount).fill(0);
    this.usesSeen = new Array<number>(fn.valueCount).fill(0);
  }

  isInner(value: Value): boolean {
    return value.id >= 0 && this.rootIds[value.id] !== NO_ROOT;
  }

  isOrdered(root: Value): boolean {
    return this.ordered[root.id];
  }

  /** The block's roots in order, the exit among them if it is an instruction with operands. Call it in block order. */
  rootsOf(block: Block): Value[] {
    const instructions = (this.instructions = block.instructions);
    for (let i = 0; i < instructions.length; i++) this.measure(instructions[i], i);
    const roots: Value[] = [];
    const { exit } = block;
    if (exit.op !== Op.Jump && exit.op !== Op.Ret && exit.op !== Op.Unreachable) {
      this.measure(exit, instructions.length);
      this.plant(exit, roots);
    }
    for (let i = instructions.length - 1; i >= 0; i--) {
      const value = instructions[i];
      if (this.rootIds[value.id] === NO_ROOT && value.op !== Op.Result && !isFree(value)) this.plant(value, roots);
    }
    return roots.reverse();
  }

  private measure(value: Value, position: number): void {
    this.positions[value.id] = position;
    this.callsBefore[value.id] = this.calls;
    if (needsRoom(value, this.style)) this.calls++;
    this.measureHeight(value);
    let freed = 0;
    const { args } = value;
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      if (isFree(argument) || ++this.usesSeen[argument.id] < this.uses[argument.id]) continue;
      const movesAlong = this.mayBeInner(argument, value) && effectsOf(argument) === Effect.None;
      freed += movesAlong ? this.freed[argument.id] : 1;
    }
    this.freed[value.id] = freed;
  }

  private measureHeight(value: Value): void {
    const { op, args } = value;
    const { alone, together } = this.style.keepsTreesLow ? LOW_HEIGHTS : USUAL_HEIGHTS;
    const label = op === Op.Invoke ? 1 : 0;
    let height = Math.max(1, label + args.length);
    for (let i = 0; i < args.length; i++) {
      const operand = operandAt(value, i);
      if (!this.mayBeInner(operand, value)) continue;
      const goesFirst = i === 1 && mirrorOf(op) !== undefined && !this.mayBeInner(args[1], value);
      const waiting = goesFirst ? 0 : label + i;
      const own = this.heights[operand.id];
      if (waiting > 0 && own > alone && waiting + own > together) this.isTooTall[operand.id] = true;
      else height = Math.max(height, waiting + own);
    }
    this.heights[value.id] = height;
  }

  private plant(root: Value, roots: Value[]): void {
    roots.push(root);
    this.grow(root, root, 0);
  }

  private grow(parent: Value, root: Value, depth: number): void {
    if (depth === DEEPEST_TREE) return;
    for (let i = parent.args.length - 1; i >= 0; i--) {
      const operand = operandAt(parent, i);
      if (!this.mayBeInner(operand, parent)) continue;
      // Putting off an instruction that frees several slots would keep them all for longer.
      if (this.freed[operand.id] > 1 && this.crossesRoot(operand, root)) continue;
      if (!this.mayMove(operand, parent, root)) continue;
      this.rootIds[operand.id] = root.id;
      this.grow(operand, root, depth + 1);
    }
  }

  private mayBeInner(value: Value, user: Value): boolean {
    if (isFree(value) || this.uses[value.id] !== 1 || value.block !== user.block) return false;
    if (this.isTooTall[value.id] || needsRoom(value, this.style)) return false;
    return value.op !== Op.Phi && value.op !== Op.Param && value.op !== Op.Result && resultCountOf(value) === 1;
  }

  /** Whether something between the value and the root will stay where it is. */
  private crossesRoot(value: Value, root: Value): boolean {
    const from = this.positions[value.id];
    const to = this.positions[root.id];
    if (to - from > FURTHEST_MOVE) return true;
    for (let i = from + 1; i < to; i++) {
      const other = this.instructions[i];
      if (this.rootIds[other.id] === NO_ROOT && this.staysRoot(other)) return true;
    }
    return false;
  }

  private staysRoot(value: Value): boolean {
    return !isFree(value) && (this.uses[value.id] !== 1 || this.isTooTall[value.id] || needsRoom(value, this.style));
  }

  /** What already belongs to a tree will run after the value, as it did before; the rest it must be able to pass. */
  private mayMove(value: Value, parent: Value, root: Value): boolean {
    // Its operands would stay under the call in its place.
    if (this.callsBefore[value.id] !== this.callsBefore[root.id]) return false;
    if (mayFloat(value)) return true;
    const from = this.positions[value.id];
    const to = this.positions[root.id];
    if (to - from > FURTHEST_MOVE) return false;
    let fixesOrder = false;
    for (let i = from + 1; i < to; i++) {
      const other = this.instructions[i];
      if (other === parent || mayReorder(value, other)) continue;
      if (this.rootIds[other.id] === NO_ROOT) return false;
      fixesOrder ||= this.rootIds[other.id] === root.id;
    }
    this.ordered[root.id] ||= fixesOrder;
    return true;
  }
}
