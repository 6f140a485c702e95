import { Opcode, opcodeInfo } from "../../evm/opcodes";
import { evaluate } from "../../ir/evaluate";
import { opNamed } from "../../ir/op-table";
import { MAX_WORD } from "../../support/word";

/** The words from `low` to `high`, both included. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export const ANY_WORD: Interval = { low: 0n, high: MAX_WORD };
const ANY_BOOLEAN: Interval = { low: 0n, high: 1n };

export function exactly(word: bigint): Interval {
  return { low: word, high: word };
}

export function isExact(interval: Interval): boolean {
  return interval.low === interval.high;
}

/** An interval that holds every result of an instruction that reads nothing but its operands, or else any word. */
export function resultOf(opcode: Opcode, operands: readonly Interval[]): Interval {
  if (opcode > Opcode.CLZ) return ANY_WORD;
  const [a, b] = operands;
  if (operands.every(isExact)) {
    const word = evaluate(opNamed(opcodeInfo(opcode)!.name)!.op, a.low, b?.low, operands[2]?.low);
    if (word !== undefined) return exactly(word);
  }
  switch (opcode) {
    case Opcode.ADD:
      return unlessWrapped(a.low + b.low, a.high + b.high);
    case Opcode.SUB:
      return unlessWrapped(a.low - b.high, a.high - b.low);
    case Opcode.MUL:
      return unlessWrapped(a.low * b.low, a.high * b.high);
    case Opcode.DIV:
      return b.low > 0n ? { low: a.low / b.high, high: a.high / b.low } : { low: 0n, high: a.high };
    case Opcode.SHR:
      return a.high < 256n ? { low: b.low >> a.high, high: b.high >> a.low } : { low: 0n, high: b.high };
    case Opcode.SHL:
      return a.high < 256n ? unlessWrapped(b.low << a.low, b.high << a.high) : ANY_WORD;
    case Opcode.AND:
      return { low: 0n, high: a.high < b.high ? a.high : b.high };
    case Opcode.LT:
      return truth(a.high < b.low, a.low >= b.high);
    case Opcode.GT:
      return truth(a.low > b.high, a.high <= b.low);
    case Opcode.EQ:
      return truth(false, a.high < b.low || b.high < a.low);
    case Opcode.ISZERO:
      return truth(false, a.low > 0n);
    default:
      return ANY_WORD;
  }
}

function unlessWrapped(low: bigint, high: bigint): Interval {
  return low >= 0n && high <= MAX_WORD ? { low, high } : ANY_WORD;
}

function truth(always: boolean, never: boolean): Interval {
  return always ? exactly(1n) : never ? exactly(0n) : ANY_BOOLEAN;
}
