import type { IrFunction } from "../ir/function";
import { Op } from "../ir/op";
import { type Value, calleeOf } from "../ir/value";

/** `PUSH2 back; PUSH2 function; JUMP; JUMPDEST`. */
export const CALL_BYTES = 8;

/** A guess at the bytes that the function's body takes, without its entry and return. */
export function estimateSize(fn: IrFunction): number {
  let bytes = 0;
  for (const { phis, instructions, exit } of fn.blocks) {
    bytes += phis.length * 2 + sizeOf(exit);
    for (let i = 0; i < instructions.length; i++) bytes += sizeOf(instructions[i]);
  }
  return bytes;
}

function sizeOf(value: Value): number {
  const { op, args } = value;
  if (op === Op.Ret || op === Op.Result || op === Op.Unreachable) return 0;
  // A call that never returns is a jump, and with no arguments the branch that leads there can be that jump.
  let bytes = op !== Op.Invoke || calleeOf(value).returns ? ownSize(op) : args.length > 0 ? CALL_BYTES / 2 : 0;
  // About half of the other operands are already where they are needed.
  for (let i = 0; i < args.length; i++) bytes += args[i].op === Op.Const ? constantSize(args[i]) : 0.6;
  return bytes;
}

function constantSize({ bits, word }: Value): number {
  if (bits <= 32) return 1 + ((bits + 7) >> 3);
  // Masks and shifted words are computed.
  return (word & 0xffffn) === 0n || (word & 0xffffn) === 0xffffn ? 7 : 1 + ((bits + 7) >> 3);
}

function ownSize(op: Op): number {
  switch (op) {
    case Op.Invoke:
      return CALL_BYTES;
    case Op.FailIf:
    case Op.Jump:
    case Op.GetBits:
      return 3;
    case Op.Branch:
      return 5;
    case Op.CheckedAdd:
    case Op.CheckedSub:
    case Op.Allocate:
    case Op.ArraySlot:
      return 8;
    case Op.CheckedMul:
    case Op.CheckedSAdd:
    case Op.CheckedSSub:
    case Op.SetBits:
    case Op.MappingSlot:
    case Op.Switch:
      return 12;
    case Op.CheckedSMul:
    case Op.Immutable:
    case Op.LibraryAddress:
      return 30;
    default:
      return 1;
  }
}
