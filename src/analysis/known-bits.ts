import { Op } from "../ir/op";
import { type Value, resolve, smallConstant } from "../ir/value";
import { MAX_WORD, WORD_BITS, lowMask, trailingZeros } from "../support/word";

const DEPTH = 4;
/** A call has less than 2^64 gas, so it makes fewer additions than that. */
const TRIP_BITS = 64;
const LONGEST_SUM = 16;

/** A mask of the bits that may be set in the value. Unlike `bits`, it also knows of zeros below and between. */
export function possibleBits(value: Value, depth = DEPTH): bigint {
  if (value.op === Op.Const) return value.word;
  const all = lowMask(value.bits);
  if (depth === 0) return all;
  const { args } = value;
  switch (value.op) {
    case Op.And:
      return possibleBits(args[0], depth - 1) & possibleBits(args[1], depth - 1);
    case Op.Or:
    case Op.Xor:
      return possibleBits(args[0], depth - 1) | possibleBits(args[1], depth - 1);
    case Op.Add:
    case Op.Sub: {
      const zeros = trailingZeros(possibleBits(args[0], depth - 1) | possibleBits(args[1], depth - 1));
      return all & ~lowMask(zeros);
    }
    case Op.Shl:
    case Op.Shr: {
      const shift = smallConstant(args[0]);
      if (shift < 0 || shift >= WORD_BITS) return all;
      const operand = possibleBits(args[1], depth - 1);
      return value.op === Op.Shl ? (operand << BigInt(shift)) & MAX_WORD : operand >> BigInt(shift);
    }
    default:
      return all;
  }
}

/**
 * A bound on a phi's bit length. Besides taking the widest argument, it knows counters and running totals: a
 * value that starts narrow and only has narrow values added to it cannot outgrow them by more than 64 bits.
 */
export function boundPhiBits(phi: Value): number {
  let widest = 0;
  for (let i = 0; i < phi.args.length; i++) widest = Math.max(widest, resolve(phi.args[i]).bits);
  if (widest <= TRIP_BITS) return widest;
  const { id, predecessors } = phi.block!;
  if (!predecessors.some((from) => from.id >= id)) return widest;

  const chain = [phi];
  let start = 0;
  let addend = -1;
  for (let i = 0; i < chain.length; i++) {
    const link = chain[i];
    const args = link.args.map(resolve);
    const isSum = link.op === Op.Add || link.op === Op.CheckedAdd;
    const isInside = link.block !== null && link.block.id >= id;
    if (!isInside || chain.length > LONGEST_SUM || (!isSum && link.op !== Op.Phi)) {
      start = Math.max(start, link.bits);
      continue;
    }
    if (isSum) {
      const narrower = args[0].bits < args[1].bits ? 0 : 1;
      addend = Math.max(addend, args.splice(narrower, 1)[0].bits);
    }
    for (const argument of args) if (!chain.includes(argument)) chain.push(argument);
  }
  return Math.min(widest, addend < 0 ? start : Math.max(start, addend + TRIP_BITS) + 1);
}
