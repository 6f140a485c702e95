import type { Block } from "../ir/function";
import { Op } from "../ir/op";
import { type Value, resolve, smallConstant } from "../ir/value";
import { MAX_WORD, SIGN_BIT, WORD_BITS } from "../support/word";
import { type Facts, Relation } from "./facts";
import { ANY_SIGNED, ANY_UNSIGNED, Interval, greatest, least } from "./interval";
import { smallOffset } from "./locations";
import { isLoopHeader } from "./loops";

/** Questions are answered on demand, by looking this far into a value's operands and facts. */
const DEPTH = 4;
/** Only the latest facts about a value are read, which keeps a question's cost constant. */
const MOST_FACTS = 12;
const MOST_PHI_ARGUMENTS = 4;
/** A call has less than 2^64 gas, so no loop goes round more often. */
const MOST_TRIPS = 1n << 64n;

/** Bounds on values, and proofs that one is below another, at a point of a `Facts` walk. */
export class Ranges {
  constructor(private readonly facts: Facts) {}

  of(pending: Value, block: Block, depth = DEPTH): Interval {
    const value = resolve(pending);
    if (value.op === Op.Const) return new Interval(value.word, value.word);
    let range = depth === 0 ? ANY_UNSIGNED : this.fromOperands(value, block, depth - 1);
    if (value.bits < WORD_BITS) range = range.unsigned().within(0n, Interval.ofBits(value.bits).high);
    let fact = this.facts.about(value);
    for (let seen = 0; fact !== undefined && seen < MOST_FACTS; fact = fact.earlier, seen++) {
      if (!this.facts.dominators.dominates(fact.block, block)) continue;
      const { other } = fact;
      const bound =
        other.op === Op.Const || depth > 1 ? this.of(other, block, depth >> 1) : Interval.ofBits(other.bits);
      range = narrowed(range, fact.relation, bound);
    }
    return range;
  }

  /** Whether `a < b` as unsigned numbers, if that is certain either way. */
  compare(a: Value, b: Value, block: Block): boolean | undefined {
    const left = this.of(a, block).unsigned();
    const right = this.of(b, block).unsigned();
    if (left.high < right.low) return true;
    if (left.low >= right.high) return false;
    if (a.op === Op.Const || b.op === Op.Const) return undefined;
    if (this.provesByOrder(a, 1, b, block, DEPTH)) return true;
    return this.provesByOrder(b, 0, a, block, DEPTH) ? false : undefined;
  }

  /** Whether `a + gap <= b` follows from how values are ordered, with both read as unsigned and the sum exact. */
  private provesByOrder(pendingA: Value, gap: number, pendingB: Value, block: Block, depth: number): boolean {
    const a = resolve(pendingA);
    const b = resolve(pendingB);
    if (a === b) return gap <= 0;
    if (depth === 0 || a.op === Op.Const) return false;
    const stepA = this.exactStep(a, block);
    if (stepA !== 0 && this.provesByOrder(a.args[0], gap + stepA, b, block, depth - 1)) return true;
    const stepB = this.exactStep(b, block);
    if (stepB !== 0 && this.provesByOrder(a, gap - stepB, b.args[0], block, depth - 1)) return true;

    let fact = this.facts.about(a);
    for (let seen = 0; fact !== undefined && seen < MOST_FACTS; fact = fact.earlier, seen++) {
      if (fact.relation > Relation.AtMost || !this.facts.dominators.dominates(fact.block, block)) continue;
      if (this.provesByOrder(fact.other, gap - Number(fact.relation === Relation.Below), b, block, depth - 1))
        return true;
    }
    const ceiling = this.ceilingOf(a, block);
    if (ceiling !== null && this.provesByOrder(ceiling, gap, b, block, depth - 1)) return true;
    if (a.op === Op.Mod && this.of(a.args[1], block, 1).unsigned().low > 0n) {
      return this.provesByOrder(a.args[1], gap - 1, b, block, depth - 1);
    }
    return b.op === Op.CheckedAdd && b.args.some((part) => this.provesByOrder(a, gap, part, block, depth - 1));
  }

  /** The small constant that the value adds to its first operand without wrapping; 0 if it is no such sum. */
  private exactStep(value: Value, block: Block): number {
    const { op, args } = value;
    if (op === Op.CheckedAdd) return Math.max(0, smallConstant(args[1]));
    if (op === Op.CheckedSub) return -Math.max(0, smallConstant(args[1]));
    const step = op === Op.Add ? smallOffset(args[1]) : 0;
    return step !== 0 && this.of(args[0], block, 2).unsigned().shift(BigInt(step)).fitsUnsigned ? step : 0;
  }

  /** An operand that the value cannot exceed. */
  private ceilingOf(value: Value, block: Block): Value | null {
    switch (value.op) {
      case Op.CheckedSub:
      case Op.Div:
      case Op.And:
        return value.args[0];
      case Op.Shr:
        return value.args[1];
      case Op.Sub:
        return this.provesByOrder(value.args[1], 0, value.args[0], block, 1) ? value.args[0] : null;
      case Op.Phi:
        return this.countsDown(value) ? value.args[0] : null;
      default:
        return null;
    }
  }

  /** Whether a loop's phi starts at its first argument and never rises: each step is checked, or follows a test. */
  private countsDown(phi: Value): boolean {
    if (!startsAtFirstArgument(phi)) return false;
    return phi.args.every((pending, i) => {
      const next = resolve(pending);
      if (i === 0 || next === phi) return true;
      if (next.args.length !== 2 || resolve(next.args[0]) !== phi) return false;
      const step = next.op === Op.Add ? smallOffset(next.args[1]) : 0;
      return next.op === Op.CheckedSub || (step < 0 && this.of(phi, next.block!, 0).unsigned().low >= BigInt(-step));
    });
  }

  private fromOperands(value: Value, block: Block, depth: number): Interval {
    const { op, args } = value;
    const operand = (i: number): Interval => this.of(args[i], block, depth);
    switch (op) {
      case Op.Add:
        return operand(0).tightest().plus(operand(1).tightest());
      case Op.Sub:
        return operand(0).tightest().minus(operand(1).tightest());
      case Op.Mul:
        return operand(0).tightest().times(operand(1).tightest());
      case Op.CheckedAdd:
      case Op.CheckedSub:
      case Op.CheckedMul:
        return exactResult(op, operand(0), operand(1)).within(0n, MAX_WORD);
      case Op.CheckedSAdd:
      case Op.CheckedSSub:
      case Op.CheckedSMul:
        return exactResult(op, operand(0), operand(1)).within(ANY_SIGNED.low, ANY_SIGNED.high);
      case Op.Div: {
        const [{ low, high }, divisor] = [operand(0).unsigned(), operand(1).unsigned()];
        return divisor.low === 0n ? new Interval(0n, high) : new Interval(low / divisor.high, high / divisor.low);
      }
      case Op.SDiv: {
        const [{ low, high }, divisor] = [operand(0).signed(), operand(1).signed()];
        return divisor.low > 0n
          ? new Interval(least(0n, low / divisor.low), greatest(0n, high / divisor.low))
          : ANY_UNSIGNED;
      }
      case Op.Mod:
        return new Interval(0n, greatest(0n, least(operand(0).unsigned().high, operand(1).unsigned().high - 1n)));
      case Op.And:
        return new Interval(0n, least(operand(0).unsigned().high, operand(1).unsigned().high));
      case Op.Shl:
      case Op.Shr:
      case Op.Sar:
      case Op.SignExtend:
        return byConstant(op, smallConstant(args[0]), operand(1));
      case Op.Phi:
        return this.ofPhi(value, depth);
      default:
        return ANY_UNSIGNED;
    }
  }

  private ofPhi(phi: Value, depth: number): Interval {
    const { predecessors } = phi.block!;
    if (phi.args.length > MOST_PHI_ARGUMENTS) return ANY_UNSIGNED;
    if (!isLoopHeader(phi.block!)) {
      return phi.args
        .map((argument, i) => this.of(argument, predecessors[i], depth >> 1).tightest())
        .reduce((a, b) => a.hull(b));
    }
    if (!startsAtFirstArgument(phi)) return ANY_UNSIGNED;
    const start = this.of(phi.args[0], predecessors[0], depth);
    if (this.countsDown(phi)) return new Interval(0n, start.unsigned().high);

    let step = new Interval(0n, 0n);
    for (const pending of phi.args.slice(1)) {
      const next = resolve(pending);
      if (next === phi) continue;
      const isSum = next.op === Op.Add || next.op === Op.CheckedAdd || next.op === Op.CheckedSAdd;
      if (!isSum || resolve(next.args[0]) !== phi) return ANY_UNSIGNED;
      step = step.hull(this.of(next.args[1], phi.block!, depth >> 1).tightest());
    }
    return start.tightest().plus(step.times(new Interval(0n, MOST_TRIPS)));
  }
}

function startsAtFirstArgument(phi: Value): boolean {
  const { id, predecessors } = phi.block!;
  return predecessors.every((from, i) => from.id < id === (i === 0)) && predecessors.length > 1;
}

/** The true results of a checked operation, before any wrapping. */
export function exactResult(op: Op, a: Interval, b: Interval): Interval {
  const [x, y] = op >= Op.CheckedSAdd ? [a.signed(), b.signed()] : [a.unsigned(), b.unsigned()];
  if (op === Op.CheckedAdd || op === Op.CheckedSAdd) return x.plus(y);
  return op === Op.CheckedSub || op === Op.CheckedSSub ? x.minus(y) : x.times(y);
}

function byConstant(op: Op, constant: number, operand: Interval): Interval {
  if (constant < 0 || constant >= WORD_BITS)
    return op === Op.Shr ? new Interval(0n, operand.unsigned().high) : ANY_UNSIGNED;
  const amount = BigInt(constant);
  if (op === Op.SignExtend) {
    const limit = constant >= 31 ? SIGN_BIT : 1n << (amount * 8n + 7n);
    const signed = operand.signed();
    return signed.low >= -limit && signed.high < limit ? signed : new Interval(-limit, limit - 1n);
  }
  const { low, high } = op === Op.Shr ? operand.unsigned() : op === Op.Sar ? operand.signed() : operand.tightest();
  return op === Op.Shl ? new Interval(low << amount, high << amount) : new Interval(low >> amount, high >> amount);
}

function narrowed(range: Interval, relation: Relation, other: Interval): Interval {
  if (relation === Relation.Differs) {
    const [own, excluded] = [range.unsigned(), other.unsigned()];
    if (excluded.low !== excluded.high || (own === ANY_UNSIGNED && range !== own)) return range;
    if (own.low === excluded.low) return own.within(own.low + 1n, MAX_WORD);
    return own.high === excluded.low ? own.within(0n, own.high - 1n) : range;
  }
  const isSigned = relation >= Relation.SignedBelow;
  const own = isSigned ? range.signed() : range.unsigned();
  const bound = isSigned ? other.signed() : other.unsigned();
  const strictness = relation & 1 ? 0n : 1n;
  const result =
    relation & 2 ? own.within(bound.low + strictness, own.high) : own.within(own.low, bound.high - strictness);
  // Changing the reading may lose more than the fact gives.
  return result.high - result.low <= range.high - range.low ? result : range;
}
