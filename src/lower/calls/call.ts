/** Everything that is written as a call. */
import { CallKind } from "../../sema/model";
import { BYTES32, CallableKind, type FunctionType, type StructType, UINT256 } from "../../sema/types";
import type { FunctionCall, FunctionCallOptions } from "../../syntax/tree";
import { evaluate, evaluateWord } from "../expressions/evaluate";
import { forwardFailure } from "../failures";
import type { Frame } from "../functions/frame";
import { allocateWords } from "../memory/allocate";
import { memoryFields, writeMemory } from "../memory/layout";
import { convert, convertForMemory } from "../values/convert";
import { BoundFunction, Item, NOTHING } from "../values/item";
import { evaluateArrayCall } from "./arrays";
import { evaluateBareCall, evaluateTransfer } from "./bare";
import { evaluateBuiltinCall } from "./builtins";
import { attemptCreation } from "./creation";
import { evaluateDecode, evaluateEncoding } from "./encodings";
import { lowerAssert, lowerRequire, lowerRevert } from "./errors";
import { lowerEmit } from "./events";
import { evaluateExternalCall } from "./external";
import { evaluateInOrder, evaluateInternalCall } from "./internal";

export function evaluateCall(f: Frame, node: FunctionCall): Item {
  const { model } = f;
  const kind = model.callKindOf(node);
  if (kind === CallKind.TypeConversion) return convert(f, evaluate(f, node.arguments[0]), model.typeOf(node));
  if (kind === CallKind.StructConstructor) return constructStruct(f, node);
  const type = model.signatureOfCall(node);
  switch (type.callable) {
    case CallableKind.Internal:
      return evaluateInternalCall(f, node, type);
    case CallableKind.External:
    case CallableKind.DelegateCall:
      return evaluateExternalCall(f, node);
    case CallableKind.Creation: {
      const attempt = attemptCreation(f, node);
      forwardFailure(f, attempt.success);
      return attempt.results()[0];
    }
    case CallableKind.BareCall:
    case CallableKind.BareCallCode:
    case CallableKind.BareDelegateCall:
    case CallableKind.BareStaticCall:
      return evaluateBareCall(f, node, type);
    case CallableKind.Send:
    case CallableKind.Transfer:
      return evaluateTransfer(f, node, type);
    case CallableKind.ObjectCreation:
    case CallableKind.ArrayPush:
    case CallableKind.ArrayPop:
      return evaluateArrayCall(f, node, type);
    case CallableKind.AbiEncode:
    case CallableKind.AbiEncodePacked:
    case CallableKind.AbiEncodeWithSelector:
    case CallableKind.AbiEncodeWithSignature:
    case CallableKind.AbiEncodeCall:
    case CallableKind.BytesConcat:
    case CallableKind.StringConcat:
      return evaluateEncoding(f, node);
    case CallableKind.AbiDecode:
      return evaluateDecode(f, node);
    case CallableKind.Require:
      lowerRequire(f, node);
      return NOTHING;
    case CallableKind.Assert:
      lowerAssert(f, node);
      return NOTHING;
    case CallableKind.Revert:
      lowerRevert(f, node);
      return NOTHING;
    case CallableKind.Event:
      lowerEmit(f, node);
      return NOTHING;
    default:
      return evaluateBuiltinCall(f, node, type);
  }
}

function constructStruct(f: Frame, node: FunctionCall): Item {
  const type = f.model.typeOf(node) as StructType;
  const types = memoryFields(type).map((field) => field.type);
  const { isMemoryWatched, meaning } = f.env;
  const early = isMemoryWatched && meaning.allocatesStructsFirst ? allocateWords(f, types.length) : undefined;
  // The struct then lies before the members that have to be copied to memory.
  const convertsLast = isMemoryWatched && !meaning.convertsAtOnce;
  const given = evaluateInOrder(
    f,
    node,
    (argument) => evaluate(f, argument),
    (item, i) => (convertsLast ? item : convertForMemory(f, item, types[i])),
  );
  const pointer = early ?? allocateWords(f, types.length);
  given.forEach((item, i) => writeMemory(f, f.add(pointer, 32 * i), convert(f, item, types[i])));
  return new Item(type, [pointer]);
}

export function evaluateCallOptions(f: Frame, node: FunctionCallOptions): Item {
  const bound = BoundFunction.of(evaluate(f, node.expression), f.model.typeOf(node) as FunctionType);
  node.options.forEach((option, i) => {
    const name = node.names[i] as "gas" | "value" | "salt";
    bound[name] = evaluateWord(f, option, name === "salt" ? BYTES32 : UINT256);
  });
  return bound;
}
