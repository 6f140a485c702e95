import { Dominators } from "../ir/dominators";
import type { Block, IrFunction } from "../ir/function";
import { Op } from "../ir/op";
import { type Value, resolve, smallConstant } from "../ir/value";
import { WORD_BITS, lowMask } from "../support/word";

export const enum Relation {
  Below,
  AtMost,
  Above,
  AtLeast,
  SignedBelow,
  SignedAtMost,
  SignedAbove,
  SignedAtLeast,
  Differs,
}

const DEEPEST_CONDITION = 5;

/** Some value stands in `relation` to `other`, in all that `block` dominates. */
export interface Fact {
  readonly relation: Relation;
  readonly other: Value;
  readonly block: Block;
  /** The one recorded before it for the same value. */
  readonly earlier: Fact | undefined;
}

/**
 * What the branches taken and the checks passed say about values. They are gathered during one walk, so a fact from
 * a check in the middle of a block is never seen by the instructions before it.
 */
export class Facts {
  readonly dominators: Dominators;
  private readonly latest: (Fact | undefined)[];

  constructor(private readonly fn: IrFunction) {
    this.dominators = new Dominators(fn);
    this.latest = new Array<Fact | undefined>(fn.valueCount);
  }

  /** Visits each instruction and exit, knowing all that holds just before it. */
  walk(visit: (value: Value, block: Block) => void): void {
    for (const block of this.dominators.preorder) {
      const from = block.predecessors.length === 1 ? block.predecessors[0] : null;
      if (from?.exit.op === Op.Branch) this.assume(from.exit.args[0], from.successors[0] === block, block);
      for (const instruction of block.instructions) {
        const { op, args } = instruction;
        visit(instruction, block);
        if (op === Op.FailIf) this.assume(args[0], false, block);
        else if (op === Op.CheckedSub) this.relate(args[1], Relation.AtMost, args[0], block);
      }
      visit(block.exit, block);
    }
  }

  /** The latest fact about a value; check each one's block before relying on it. */
  about(value: Value): Fact | undefined {
    return value.id < 0 ? undefined : this.latest[value.id];
  }

  private assume(pending: Value, holds: boolean, block: Block, depth = 0): void {
    if (depth > DEEPEST_CONDITION) return;
    const condition = resolve(pending);
    const { constants } = this.fn;
    const [a, b] = condition.args;
    this.record(condition, holds ? Relation.Above : Relation.AtMost, constants.zero, block);
    switch (condition.op) {
      case Op.IsZero:
        return this.assume(a, !holds, block, depth + 1);
      case Op.Lt:
        return this.relate(a, holds ? Relation.Below : Relation.AtLeast, b, block);
      case Op.SLt:
        return this.relate(a, holds ? Relation.SignedBelow : Relation.SignedAtLeast, b, block);
      case Op.Eq:
      case Op.Sub:
      case Op.Xor:
        if (holds !== (condition.op === Op.Eq)) return this.relate(a, Relation.Differs, b, block);
        this.relate(a, Relation.AtMost, b, block);
        return this.relate(a, Relation.AtLeast, b, block);
      case Op.And:
      case Op.Or:
        if (holds !== (condition.op === Op.And)) return;
        this.assume(a, holds, block, depth + 1);
        return this.assume(b, holds, block, depth + 1);
      case Op.Shr: {
        const shift = smallConstant(a);
        if (!holds && shift >= 0 && shift < WORD_BITS)
          this.record(b, Relation.AtMost, constants.of(lowMask(shift)), block);
        return;
      }
    }
  }

  private relate(a: Value, relation: Relation, b: Value, block: Block): void {
    this.record(a, relation, b, block);
    // The converse of each ordering stands two places from it.
    this.record(b, relation === Relation.Differs ? relation : relation ^ 2, a, block);
  }

  private record(pending: Value, relation: Relation, other: Value, block: Block): void {
    const { id } = resolve(pending);
    if (id >= 0) this.latest[id] = { relation, other: resolve(other), block, earlier: this.latest[id] };
  }
}
