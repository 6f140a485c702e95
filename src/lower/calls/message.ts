/** The instructions that call another account. */
import { Fork } from "../../evm/forks";
import type { Operand } from "../../ir/emitter";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { Range } from "../abi/buffers";
import type { Code } from "../code";
import type { Item } from "../values/item";

export interface Message {
  /** `call`, `callcode`, `delegatecall` or `staticcall`. */
  readonly op: Op;
  readonly address: Operand;
  readonly gas: Value | undefined;
  readonly value: Value | undefined;
  /** Whether the account is known to have code. */
  readonly exists: boolean;
}

/** A call or creation that has been made, and whose failure is still to be dealt with. */
export interface Attempt {
  /** Not zero if it succeeded. */
  readonly success: Value;
  /** Emits the code that gives its results. */
  results(): Item[];
}

/** Before Tangerine Whistle a call fails if it asks for more gas than is left after these costs. */
const enum Reserve {
  /** The call itself, and the instructions that put its arguments in order. */
  Call = 40 + 200,
  Value = 9000,
  NewAccount = 25000,
}

/** Gives 1 for success. */
export function sendMessage(b: Code, message: Message, input: Range, output: Operand, outputSize: number): Value {
  const op = message.op === Op.StaticCall && !b.targets(Fork.Byzantium) ? Op.Call : message.op;
  const gas = message.gas ?? allGas(b, message, input, output, outputSize);
  if (op === Op.StaticCall || op === Op.DelegateCall)
    return b.emit(op, gas, message.address, input.start, input.size, output, outputSize);
  return b.emit(op, gas, message.address, message.value ?? 0, input.start, input.size, output, outputSize);
}

function allGas(b: Code, { value, exists }: Message, input: Range, output: Operand, outputSize: number): Value {
  if (b.targets(Fork.TangerineWhistle)) return b.emit(Op.Gas);
  // Memory must have grown already, or its cost would come on top. The output overwrites this byte anyway.
  if (outputSize > 0)
    b.ifThen(b.gt(b.add(output, outputSize), b.add(input.start, input.size)), () =>
      b.emit(Op.MStore8, b.add(output, outputSize - 1), 0),
    );
  return b.sub(b.emit(Op.Gas), Reserve.Call + (value ? Reserve.Value : 0) + (exists ? 0 : Reserve.NewAccount));
}
