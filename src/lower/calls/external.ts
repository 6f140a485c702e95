/** Calls of other contracts' functions, and of libraries' external ones. */
import { Fork } from "../../evm/forks";
import type { Operand } from "../../ir/emitter";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import {
  CallableKind,
  type FunctionType,
  INACCESSIBLE,
  type Type,
  isReferenceType,
  outsideCalldata,
} from "../../sema/types";
import { Feature } from "../../source/language";
import { type FunctionCall, StateMutability } from "../../syntax/tree";
import { encodeToBuffer, scratchRoom } from "../abi/buffers";
import { hasTail, headSizeOf } from "../abi/decode";
import { toEncodable } from "../abi/encode";
import { type Results, decodeDynamicResults, decodeStaticResults } from "../abi/results";
import type { Code } from "../code";
import { evaluateToRead } from "../expressions/constants";
import { evaluate } from "../expressions/evaluate";
import { forwardFailure, revertIf } from "../failures";
import type { Frame } from "../functions/frame";
import { assumeValid, cleanSelector } from "../values/cleanup";
import { BoundFunction, type Item, itemsFromWords, resultItem, wordCountOfAll, wordsOfAll } from "../values/item";
import { keyOfAll, outlineIfOptimising } from "../values/outline";
import { evaluateInOrder } from "./internal";
import { type Attempt, type Message, sendMessage } from "./message";

/** All that decides the code of a call, apart from the types of its arguments. */
interface CallShape extends Results {
  readonly op: Op;
}

/** Calls of one shape share their code, which takes the selector as an argument. */
export function evaluateExternalCall(f: Frame, node: FunctionCall): Item {
  const { shape, callee, args } = evaluateOperands(f, node);
  const { gas, value } = callee;
  const { op, returns, coderV1 } = shape;
  const options = [gas, value].filter((option) => option !== undefined);
  const name = op === Op.Call ? "call" : op === Op.StaticCall ? "staticcall" : "delegatecall";
  const flags = `${gas ? " gas" : ""}${value ? " value" : ""}${coderV1 ? " v1" : ""}`;
  const words = outlineIfOptimising(
    f,
    `${name}${flags} giving ${keyOfAll(returns)} with`,
    args,
    [callee.words[0], cleanSelector(f, callee.words[1]), ...options],
    wordCountOfAll(returns),
    (b, args, address, selector, ...options) => {
      const message = { op, address, gas: gas && options[0], value: value && options.at(-1), exists: true };
      const attempt = call(b, shape, message, selector, args);
      forwardFailure(b, attempt.success);
      return wordsOfAll(attempt.results());
    },
  );
  const results = itemsFromWords(returns, words);
  if (!coderV1) for (const result of results) assumeValid(f, result);
  return resultItem(results);
}

export function attemptExternalCall(f: Frame, node: FunctionCall): Attempt {
  const { shape, callee, args } = evaluateOperands(f, node);
  const message = { op: shape.op, address: callee.words[0], gas: callee.gas, value: callee.value, exists: true };
  return call(f, shape, message, cleanSelector(f, callee.words[1]), args);
}

function evaluateOperands(f: Frame, node: FunctionCall): { shape: CallShape; callee: BoundFunction; args: Item[] } {
  const type = f.model.signatureOfCall(node);
  const callee = BoundFunction.of(evaluate(f, node.expression));
  const args = evaluateToEncode(f, node, type.parameters);
  if (type.self !== undefined) args.unshift(toEncodable(f, callee.self!, type.self));
  const returns = type.returns.map((result) =>
    f.targets(Fork.Byzantium) || !hasTail(result) ? outsideCalldata(result) : INACCESSIBLE,
  );
  const shape = {
    op: instructionFor(f, type),
    returns,
    coderV1: f.usesCoderV1(),
  };
  return { shape, callee, args };
}

/** The arguments of a call, event or error, ready for the encoder. */
export function evaluateToEncode(f: Frame, node: FunctionCall, parameters: readonly Type[]): Item[] {
  return evaluateInOrder(
    f,
    node,
    (argument) => evaluateToRead(f, argument),
    (item, i) => toEncodable(f, item, parameters[i]),
  );
}

function instructionFor(f: Frame, { callable, mutability }: FunctionType): Op {
  if (callable === CallableKind.DelegateCall) return Op.DelegateCall;
  return mutability <= StateMutability.View && callsViewsStatically(f) ? Op.StaticCall : Op.Call;
}

/** In Solidity 0.4 a pragma asks for it, and only that of the most derived contract's file counts. */
function callsViewsStatically(f: Frame): boolean {
  return (
    f.env.has(Feature.StaticCallsOfViews) ||
    f.ask(({ contract, env }) => env.model.languageOf(contract.definition).has(Feature.StaticCallsOfViews))
  );
}

/** The EVM ignores the high bits of an address, so it need not be clean. */
function call(b: Code, shape: CallShape, message: Message, selector: Value, args: readonly Item[]): Attempt {
  const { returns, coderV1 } = shape;
  const hasReturnData = b.targets(Fork.Byzantium);
  const isDynamic = returns.some(hasTail);
  const outputSize = isDynamic ? 0 : headSizeOf(returns);
  const makesObjects = returns.some(isReferenceType);
  const fitsScratch = outputSize <= scratchRoom(b) && !makesObjects && hasReturnData;

  const input = encodeToBuffer(b, selector, args, scratchRoom(b), coderV1);
  // An account with no code returns nothing, which the decoder refuses.
  const isCodeImplied = returns.length > 0 && hasReturnData && b.env.has(Feature.ImpliedCodeChecks);
  if (!isCodeImplied || b.env.explainsReverts) requireCode(b, message.address);
  const output = outputSize === 0 || fitsScratch ? b.value(0) : b.freePointer();
  const success = sendMessage(b, message, input, output, outputSize);

  const results = (): Item[] => {
    if (isDynamic) return decodeDynamicResults(b, shape);
    return outputSize === 0 ? [] : decodeStaticResults(b, shape, output);
  };
  return { success, results };
}

/** Hardhat reports a missing callee when the last instructions that have a span are `EXTCODESIZE; ISZERO`. */
function requireCode(b: Code, address: Operand): void {
  const { span } = b;
  const isMissing = b.isZero(b.emit(Op.ExtCodeSize, address));
  b.span = null;
  revertIf(b, isMissing, "Target contract does not contain code");
  b.span = span;
}
