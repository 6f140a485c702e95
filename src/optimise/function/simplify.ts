import { boundPhiBits } from "../../analysis/known-bits";
import { mayDropIdleStore, mayReuse } from "../../analysis/legality";
import { Location, wordAccessedBy } from "../../analysis/locations";
import { Loops } from "../../analysis/loops";
import { Dominators } from "../../ir/dominators";
import {
  applyReplacements,
  cutSuccessors,
  keepOnlySuccessor,
  replaceTrivialPhis,
  resolveArguments,
  soleArgument,
  sortBlocks,
} from "../../ir/edit";
import { Emitter } from "../../ir/emitter";
import { boundBits, fold } from "../../ir/fold";
import { type Block, type IrFunction, MemoryUse } from "../../ir/function";
import { Op, Region, mirrorOf } from "../../ir/op";
import { type Reference, type Value, calleeOf, resolve, resultCountOf, smallConstant } from "../../ir/value";
import { WORD_BYTES } from "../../support/word";
import type { PassContext } from "../context";
import { withoutMask } from "../rewrites/patterns";
import { rewrite } from "../rewrites/rewrite";
import { Horizon } from "./horizon";
import { KnownState } from "./known-state";
import { ValueTable } from "./value-table";

/** Without assembly, an array's length was checked against this when it was made. */
const LENGTH_BITS = 64;

/**
 * Replaces each instruction by something simpler or already known, in one walk down the dominator tree: constants
 * and algebra, equal computations, conditions that were already tested, and loads of what was just loaded or stored.
 *
 *   sstore k, x; v1 = sload k; v2 = mul v1, 8; v3 = shl 3, x; v4 = sub v2, v3   →   sstore k, x; v4 = 0
 *
 * They share a walk because each uncovers work for the others. Safe because a replacement always dominates the
 * instruction it stands for, and what is known of the state is forgotten at anything that may change it.
 */
export function simplify(fn: IrFunction, context: PassContext): boolean {
  return new Simplifier(fn, context).run();
}

class Simplifier extends Emitter {
  private readonly dominators: Dominators;
  private readonly table: ValueTable;
  private readonly state: KnownState;
  private readonly horizon: Horizon | null;
  /** By value id: from which block on it is known to be zero, or not to be. */
  private readonly zeroFrom: (Block | undefined)[];
  private readonly nonZeroFrom: (Block | undefined)[];
  private changedEdges = false;
  /** Whether the rewrite under way has asked for a value that may not be kept. What it makes from then on is thrown away. */
  private reachesBack = false;

  constructor(
    fn: IrFunction,
    private readonly context: PassContext,
  ) {
    super(fn, fn.blocks[0]);
    this.dominators = new Dominators(fn);
    const loops = new Loops(fn);
    this.horizon = Horizon.of(fn, loops, context.isFrugal);
    this.table = new ValueTable(this.dominators, this.horizon, fn.valueCount);
    this.zeroFrom = new Array<Block | undefined>(fn.valueCount);
    this.nonZeroFrom = new Array<Block | undefined>(fn.valueCount);
    this.state = new KnownState(fn, context.aliases, loops);
  }

  run(): boolean {
    const { fn } = this;
    for (const block of this.dominators.preorder) {
      this.block = block;
      if (block.id > 0 && !block.predecessors.some((from) => from.id < block.id)) this.cut();
      else this.visitBlock(block);
    }
    if (this.changedEdges) sortBlocks(fn);
    const foundPhis = replaceTrivialPhis(fn);
    applyReplacements(fn);
    return this.changedEdges || foundPhis;
  }

  /** What the rewrites make is simplified like everything else. */
  override instruction(op: Op, args: Value[], ref: Reference = null): Value {
    const value = this.fn.newValue(op, args, this.block, this.span);
    value.ref = ref;
    if (this.horizon !== null) this.reachesBack ||= !args.every((argument) => this.horizon!.mayKeep(argument));
    return this.reachesBack ? value : this.visitComputation(value);
  }

  /** A rewrite looks through operands to older values, so it is given up if the horizon would not keep those. */
  private rewritten(op: Op, args: readonly Value[]): Value | null {
    const { horizon } = this;
    horizon?.noteUseOf(args);
    const simpler = rewrite(op, args, this);
    if (horizon === null) return simpler;
    const isKept = simpler !== null && !this.reachesBack && horizon.mayKeep(simpler);
    this.reachesBack = false;
    return isKept ? simpler : null;
  }

  private visitBlock(block: Block): void {
    const { phis, instructions, predecessors } = block;
    for (const phi of phis) {
      phi.replacement = soleArgument(phi);
      phi.bits = Math.min(phi.bits, boundPhiBits(phi));
    }
    if (predecessors.length === 1 && predecessors[0].exit.op === Op.Branch) {
      this.assume(predecessors[0].exit.args[0], predecessors[0].successors[0] === block);
    }
    this.state.enter(block);
    this.horizon?.enter(block);

    block.instructions = [];
    for (let i = 0; i < instructions.length; i++) {
      const value = instructions[i];
      this.span = value.span;
      resolveArguments(value);
      const simpler = this.visit(value);
      if (simpler !== value) value.replacement = simpler;
      else if (value.op === Op.Invoke && !calleeOf(value).returns) return this.cut();
    }
    this.state.leave(block);
    this.horizon?.leave(block);
    this.visitExit(block);
  }

  /** Appends the instruction and returns it, or returns what stands for it. */
  private visit(value: Value): Value {
    const { op, args } = value;
    switch (op) {
      case Op.MLoad:
      case Op.SLoad:
      case Op.TLoad:
        return this.visitLoad(value);
      case Op.MStore:
        return this.visitStore(value, Op.MLoad);
      case Op.SStore:
        return this.visitStore(value, Op.SLoad);
      case Op.TStore:
        return this.visitStore(value, Op.TLoad);
      case Op.FailIf:
        return this.visitCheck(value);
      case Op.Keccak256:
        return this.visitHash(value);
      case Op.MStore8:
        args[1] = withoutMask(args[1], 0xffn);
        break;
      case Op.MCopy:
      case Op.CallDataCopy:
      case Op.CodeCopy:
        if (args[2] === this.fn.constants.zero) return args[2];
        break;
      case Op.Result:
      case Op.Statement:
        return this.keep(value);
    }
    if (mayReuse(value) && resultCountOf(value) === 1) return this.visitComputation(value);
    this.state.forgetChangedBy(value);
    return this.keep(value);
  }

  private visitComputation(value: Value): Value {
    const { args } = value;
    if (isSpelledBackwards(value)) {
      value.op = mirrorOf(value.op)!;
      args.reverse();
    }
    const { op } = value;
    const simpler = fold(op, args, this.fn.constants) ?? this.rewritten(op, args);
    if (simpler !== null) return simpler;
    if (op === Op.IsZero && this.truthOf(args[0]) !== undefined) return this.value(Number(!this.truthOf(args[0])));

    const earlier = this.table.find(op, args, value.ref, this.block);
    if (earlier !== null) {
      const truth = earlier.bits <= 1 ? this.truthOf(earlier) : undefined;
      return truth === undefined ? resolve(earlier) : this.value(Number(truth));
    }
    this.table.add(this.keep(value));
    if (op >= Op.MappingSlot) this.state.forgetChangedBy(value);
    return value;
  }

  private visitLoad(load: Value): Value {
    const location = wordAccessedBy(load);
    const known = this.state.find(load.op, location);
    if (known !== null && (this.horizon?.mayKeep(known.value) ?? true)) return known.value;
    this.state.record(load.op, location, load, false);
    if (load.aux === Region.Length && this.context.memory.use === MemoryUse.Managed) load.bits = LENGTH_BITS;
    return this.keep(load);
  }

  private visitStore(store: Value, load: Op): Value {
    const location = wordAccessedBy(store);
    const stored = store.args[1];
    const known = this.state.find(load, location);
    if (known?.value === stored && mayDropIdleStore(store.op, known.isStored)) return stored;
    this.state.forgetChangedBy(store);
    this.state.record(load, location, stored, true);
    return this.keep(store);
  }

  /** A hash of one or two known words is numbered by those words, as if it were the slot that it usually is. */
  private visitHash(hash: Value): Value {
    const [start, size] = hash.args;
    if (start.op !== Op.Const || (smallConstant(size) !== WORD_BYTES && smallConstant(size) !== 2 * WORD_BYTES))
      return this.keep(hash);
    const words: Value[] = [];
    for (let offset = 0; offset < size.aux; offset += WORD_BYTES) {
      const word = this.state.find(Op.MLoad, new Location(this.add(start, offset), WORD_BYTES));
      if (word === null) return this.keep(hash);
      words.push(word.value);
    }
    const op = words.length === 1 ? Op.ArraySlot : Op.MappingSlot;
    const earlier = this.table.find(op, words, null, this.block);
    if (earlier !== null) return resolve(earlier);
    const standIn = this.fn.newValue(op, words, this.block, null);
    standIn.replacement = hash;
    this.table.add(standIn);
    return this.keep(hash);
  }

  private visitCheck(check: Value): Value {
    const condition = (check.args[0] = withoutDoubleNegation(check.args[0]));
    const fails = this.truthOf(condition);
    if (fails === false) return condition;
    if (fails === true) {
      check.op = Op.Invoke;
      check.args = [];
    }
    this.assume(condition, false);
    return this.keep(check);
  }

  private keep(value: Value): Value {
    value.bits = Math.min(value.bits, boundBits(value));
    this.block.instructions.push(value);
    this.horizon?.pass(value);
    return value;
  }

  private visitExit(block: Block): void {
    const { exit, successors } = block;
    resolveArguments(exit);
    let taken = -1;
    if (exit.op === Op.Branch) {
      for (; exit.args[0].op === Op.IsZero; successors.reverse()) exit.args[0] = exit.args[0].args[0];
      const truth = this.truthOf(exit.args[0]);
      if (truth !== undefined) taken = truth ? 0 : 1;
    } else if (exit.op === Op.Switch && exit.args[0].op === Op.Const) {
      const index = exit.args.indexOf(exit.args[0], 1);
      taken = (index < 0 ? successors.length : index) - 1;
    }
    if (taken < 0) return;
    keepOnlySuccessor(block, successors[taken]);
    this.changedEdges = true;
  }

  private cut(): void {
    this.changedEdges ||= this.block.successors.length > 0 || this.block.predecessors.length === 0;
    cutSuccessors(this.block);
  }

  private assume(condition: Value, isNonZero: boolean): void {
    if (condition.id >= 0) (isNonZero ? this.nonZeroFrom : this.zeroFrom)[condition.id] = this.block;
    if (condition.op === Op.IsZero) this.assume(condition.args[0], !isNonZero);
  }

  /** Whether the value is non-zero here, if that is known. */
  private truthOf(value: Value): boolean | undefined {
    if (value.op === Op.Const) return value.word !== 0n;
    const zero = this.zeroFrom[value.id];
    if (zero !== undefined && this.dominators.dominates(zero, this.block)) return false;
    const nonZero = this.nonZeroFrom[value.id];
    return nonZero !== undefined && this.dominators.dominates(nonZero, this.block) ? true : undefined;
  }
}

/** The rewrites know only `lt` and `slt`, and look for a constant on the right. */
function isSpelledBackwards({ op, args }: Value): boolean {
  return op === Op.Gt || op === Op.SGt || (args.length === 2 && args[0].op === Op.Const && mirrorOf(op) === op);
}

function withoutDoubleNegation(condition: Value): Value {
  while (condition.op === Op.IsZero && condition.args[0].op === Op.IsZero) condition = condition.args[0].args[0];
  return condition;
}
