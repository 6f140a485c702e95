/** Calls with no selector of their own: `call` and its kin, `send`, `transfer` and the precompiled contracts. */
import { Op } from "../../ir/op";
import { CallKind } from "../../sema/model";
import type { Value } from "../../ir/value";
import {
  ADDRESS,
  BOOL,
  BYTES20,
  CallableKind,
  type FunctionType,
  UINT256,
  isValueType,
  storageBytes,
} from "../../sema/types";
import { type Expression, type FunctionCall, NodeKind } from "../../syntax/tree";
import { type Range, Room, encodeToBuffer, isPackedAlready, rangeOf } from "../abi/buffers";
import { toEncodable } from "../abi/encode";
import { encodeInPlace, encodePacked } from "../abi/packed";
import type { Code } from "../code";
import { evaluateToRead } from "../expressions/constants";
import { evaluate, evaluateWord } from "../expressions/evaluate";
import { forwardFailure } from "../failures";
import type { Frame } from "../functions/frame";
import { allocateWords, returnData } from "../memory/allocate";
import { markValid } from "../values/cleanup";
import { convert } from "../values/convert";
import { BoundFunction, Item, NOTHING, tupleItem } from "../values/item";
import { outline } from "../values/outline";
import { evaluatePayload, payloadToBuffer } from "./encodings";
import { evaluateArguments } from "./internal";
import { sendMessage } from "./message";

/** The gas that a call with a value is given for free. */
const STIPEND = 2300;

const enum Precompile {
  EcRecover = 1,
  Sha256 = 2,
  Ripemd160 = 3,
}

const INSTRUCTIONS: Partial<Record<CallableKind, Op>> = {
  [CallableKind.BareCall]: Op.Call,
  [CallableKind.BareCallCode]: Op.CallCode,
  [CallableKind.BareDelegateCall]: Op.DelegateCall,
  [CallableKind.BareStaticCall]: Op.StaticCall,
};

/** @param needsData False where the program ignores the return data, which is then not copied. */
export function evaluateBareCall(f: Frame, node: FunctionCall, type: FunctionType, needsData = true): Item {
  const { self, gas, value } = BoundFunction.of(evaluate(f, node.expression));
  const address = convert(f, self!, ADDRESS).word;
  const input = type.variadic ? evaluatePaddedInput(f, node) : evaluateInput(f, node);
  const message = { op: INSTRUCTIONS[type.callable]!, address, gas, value, exists: false };
  const success = new Item(BOOL, [sendMessage(f, message, input, 0, 0)]);
  return type.returns.length === 1 ? success : tupleItem([success, needsData ? returnData(f) : NOTHING]);
}

function evaluateInput(f: Frame, node: FunctionCall): Range {
  const payload = evaluatePayload(f, node);
  const { isMemoryWatched, meaning } = f.env;
  const staysInPlace = isMemoryWatched && !meaning.callsThroughFreeMemory && isPackedAlready(payload.items[0]);
  return staysInPlace ? rangeOf(f, payload.items[0]) : payloadToBuffer(f, payload);
}

/** In Solidity 0.4 arguments are padded to whole words, but for bytes in calldata and a selector in the first place. */
function evaluatePaddedInput(f: Frame, node: FunctionCall): Range {
  const items = node.arguments.map((argument) => toEncodable(f, evaluateToRead(f, argument)));
  const hasSelector = items.length > 0 && isValueType(items[0].type) && storageBytes(items[0].type) === 4;
  const start = f.freePointer();
  const selectorSize = encodePacked(f, items.splice(0, hasSelector ? 1 : 0), start, true);
  const end = items.reduce((end, item) => encodeInPlace(f, item, end, true), f.add(start, selectorSize));
  return { start, size: f.sub(end, start) };
}

/** Evaluates an expression of whose components only the first is used. A bare call then leaves its data uncopied. */
export function evaluateFirstOnly(f: Frame, node: Expression): Item {
  const isCall = node.kind === NodeKind.FunctionCall && f.model.callKindOf(node) === CallKind.FunctionCall;
  if (!isCall || f.env.isMemoryWatched || INSTRUCTIONS[f.model.signatureOfCall(node).callable] === undefined)
    return evaluate(f, node);
  const outer = f.span;
  f.span = node;
  const result = evaluateBareCall(f, node, f.model.signatureOfCall(node), false);
  f.span = outer;
  return result;
}

export function evaluateTransfer(f: Frame, node: FunctionCall, { callable }: FunctionType): Item {
  const address = convert(f, BoundFunction.of(evaluate(f, node.expression)).self!, ADDRESS).word;
  const value = evaluateWord(f, node.arguments[0], UINT256);
  const success = f.emit(Op.Call, f.mul(f.isZero(value), STIPEND), address, value, 0, 0, 0, 0);
  if (callable === CallableKind.Send) return new Item(BOOL, [success]);
  forwardFailure(f, success);
  return NOTHING;
}

export function evaluatePrecompile(f: Frame, node: FunctionCall, { callable, parameters }: FunctionType): Value {
  const avoidsScratch = f.env.isMemoryWatched && f.env.meaning.callsThroughFreeMemory;
  if (callable === CallableKind.EcRecover) {
    const args = evaluateArguments(f, node.arguments, parameters);
    const [signer] = outline(f, "ecrecover", args, [], 1, (b, args) => {
      const output = avoidsScratch ? allocateWords(b, 1) : b.value(0);
      const input = encodeToBuffer(b, null, args, Room.None, false);
      // A bad signature gives no output.
      b.mstore(output, 0);
      return [callPrecompile(b, Precompile.EcRecover, input, output)];
    });
    return markValid(f, signer, ADDRESS);
  }
  const payload = evaluatePayload(f, node);
  const input = payloadToBuffer(f, payload);
  const output = avoidsScratch ? f.freePointer() : f.value(0);
  if (callable === CallableKind.Ripemd160)
    return markValid(f, f.shl(96, callPrecompile(f, Precompile.Ripemd160, input, output)), BYTES20);
  const hash = callPrecompile(f, Precompile.Sha256, input, output);
  // solc decodes this one like the result of any call.
  if (avoidsScratch && !payload.coderV1) allocateWords(f, 1);
  return hash;
}

function callPrecompile(b: Code, address: Precompile, input: Range, output: Value): Value {
  const message = { op: Op.StaticCall, address, gas: undefined, value: undefined, exists: false };
  forwardFailure(b, sendMessage(b, message, input, output, 32));
  return b.mload(output);
}
