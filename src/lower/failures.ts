/** The reverts that the compiler makes. Each is written at address 0, since the call ends with it. */
import { Fork } from "../evm/forks";
import type { IrFunction } from "../ir/function";
import { Op, Probe, Region } from "../ir/op";
import type { Value } from "../ir/value";
import { Feature } from "../source/language";
import type { Code } from "./code";
import type { Environment } from "./environment";
import { textWord, writeText } from "./memory/text";

export const enum Panic {
  Assertion = 0x01,
  Overflow = 0x11,
  DivisionByZero = 0x12,
  InvalidEnum = 0x21,
  CorruptByteArray = 0x22,
  EmptyArray = 0x31,
  OutOfBounds = 0x32,
  TooMuchMemory = 0x41,
  InvalidFunction = 0x51,
}

export const PANIC_SELECTOR = 0x4e487b71;
export const ERROR_SELECTOR = 0x08c379a0;
/** Where a selector begins in the word that holds it aligned to the right. */
export const SELECTOR_START = 28;

export function panicIf(b: Code, condition: Value, code: Panic): void {
  if (condition !== b.fn.constants.zero) b.failIf(condition, panicFunction(b, code));
}

export function panic(b: Code, code: Panic): void {
  b.invokeLast(panicFunction(b, code), []);
}

export function panicFunction({ env, isProbed }: Code, code: Panic): IrFunction {
  if (!env.has(Feature.PanicCodes) && !isProbed) return invalidFunction(env);
  return env.helper(`panic 0x${code.toString(16)}`, 0, 0, (b) => {
    b.probe(Probe.Panic, code);
    if (!env.has(Feature.PanicCodes)) return b.exit(Op.Invalid);
    b.endWithHelper("panic", [code], (b, code) => {
      b.mstore(0, PANIC_SELECTOR);
      b.mstore(32, code);
      b.exit(Op.Revert, SELECTOR_START, 36);
    });
  });
}

/** Fails with no data and uses up the gas. */
export function invalidFunction(env: Environment): IrFunction {
  return env.helper("invalid", 0, 0, (b) => b.exit(Op.Invalid));
}

/** @param reason What the revert says under `revertStrings: debug`. Programs can see it, so it is solc's text. */
export function revertIf(b: Code, condition: Value, reason = ""): void {
  if (condition !== b.fn.constants.zero) b.failIf(condition, revertFunction(b, reason));
}

/** Reverts if either condition holds, with a single test where the two reverts are the same. */
export function revertIfEither(b: Code, first: Value, firstReason: string, second: Value, secondReason: string): void {
  if (!b.env.explainsReverts) return revertIf(b, b.or(first, second));
  revertIf(b, first, firstReason);
  revertIf(b, second, secondReason);
}

export function revert(b: Code, reason = ""): void {
  b.invokeLast(revertFunction(b, reason), []);
}

function revertFunction({ env }: Code, reason: string): IrFunction {
  if (reason === "" || !env.explainsReverts) return env.helper("revert", 0, 0, (b) => b.exit(Op.Revert, 0, 0));
  return env.helper(`revert ${reason}`, 0, 0, (b) => revertWithText(b, reason));
}

/** Reverts with `Error(text)`. Short texts share one helper for each number of words. */
export function revertWithText(b: Code, text: string): void {
  const words: bigint[] = [];
  for (let i = 0; i < text.length; i += 32) words.push(textWord(text, i));
  if (words.length <= 2) {
    return b.endWithHelper(`revert with ${words.length} words`, [...words, text.length], (b, ...params) => {
      writeErrorHead(b, b.value(0), params[words.length]);
      for (let i = 0; i < words.length; i++) b.mstore(96 + 32 * i, params[i]);
      b.exit(Op.Revert, SELECTOR_START, 68 + 32 * words.length);
    });
  }
  const start = b.freePointer();
  writeErrorHead(b, start, b.value(text.length));
  writeText(b, b.add(start, 96), text, Region.Any);
  b.exit(Op.Revert, b.add(start, SELECTOR_START), 68 + 32 * words.length);
}

function writeErrorHead(b: Code, start: Value, length: Value): void {
  b.mstore(start, ERROR_SELECTOR);
  b.mstore(b.add(start, 32), 32);
  b.mstore(b.add(start, 64), length);
}

/** Unless a call or creation succeeded, reverts with the data that it returned. */
export function forwardFailure(b: Code, success: Value): void {
  b.ifThen(b.isZero(success), () => forwardRevert(b));
}

export function forwardRevert(b: Code): void {
  // A debugger places a failed call by the `revert` that follows it.
  if (b.env.settings.marksStatements) revertWithReturnData(b);
  else b.endWithHelper("forward revert", [], revertWithReturnData);
}

function revertWithReturnData(b: Code): void {
  if (!b.targets(Fork.Byzantium)) return b.exit(Op.Revert, 0, 0);
  b.copy(Op.ReturnDataCopy, 0, 0, b.emit(Op.ReturnDataSize));
  b.exit(Op.Revert, 0, b.emit(Op.ReturnDataSize));
}
