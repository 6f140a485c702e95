/** What each kind of failure looks like on the EVM. */
import type { InterpreterStep } from "@ethereumjs/evm";
import { Panic, PANIC_SELECTOR } from "../../lower/failures";
import { bytesToBigInt } from "../../support/bytes";
import { Token } from "../../syntax/token";
import type { Arithmetic, Goal } from "../execute/targets";
import type { Sign } from "./replay";

const PANICS: Partial<Record<Goal["kind"], Panic>> = {
  assert: Panic.Assertion,
  overflow: Panic.Overflow,
  underflow: Panic.Overflow,
  divByZero: Panic.DivisionByZero,
  popEmptyArray: Panic.EmptyArray,
  outOfBounds: Panic.OutOfBounds,
};

/** @param wrapping The operation at the goal, if the language lets it wrap. */
export function signOf({ kind, node }: Goal, wrapping: Arithmetic | undefined): Sign {
  if (kind === "balance") return { at: node, happensIn: sendsTooMuch };
  if (wrapping && (kind === "overflow" || kind === "underflow"))
    return { at: node, happensIn: (step) => wraps(step, wrapping, kind === "overflow") };
  const panic = (BigInt(PANIC_SELECTOR) << 256n) | BigInt(PANICS[kind]!);
  return { at: node, endsWith: (data) => data === undefined || (data.length === 36 && bytesToBigInt(data) === panic) };
}

function sendsTooMuch({ opcode, stack, account }: InterpreterStep): boolean {
  return opcode.name === "CALL" && stack.at(-3)! > account.balance;
}

function wraps({ opcode, stack }: InterpreterStep, { operator, type }: Arithmetic, isUpwards: boolean): boolean {
  if (opcode.name !== (operator === Token.Add ? "ADD" : operator === Token.Sub ? "SUB" : "MUL")) return false;
  const [a, b] = [stack.at(-1)!, stack.at(-2)!].map((word) =>
    (type.signed ? BigInt.asIntN : BigInt.asUintN)(type.bits, word),
  );
  const exact = operator === Token.Add ? a + b : operator === Token.Sub ? a - b : a * b;
  return isUpwards ? exact > type.max : exact < type.min;
}
