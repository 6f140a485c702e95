/** `new T[](n)`, `push` and `pop`. */
import { type ArrayType, CallableKind, type FunctionType, UINT256 } from "../../sema/types";
import type { FunctionCall } from "../../syntax/tree";
import { evaluateToStore } from "../expressions/assignment";
import { evaluate, evaluateWord } from "../expressions/evaluate";
import type { Frame } from "../functions/frame";
import { newArray } from "../memory/allocate";
import { popElement, pushElement, pushValue } from "../storage/arrays";
import { lengthOf } from "../values/aggregates";
import { BoundFunction, Item, NOTHING } from "../values/item";
import type { Place } from "../values/place";

export function evaluateArrayCall(f: Frame, node: FunctionCall, { callable, returns }: FunctionType): Item {
  const [argument] = node.arguments;
  if (callable === CallableKind.ObjectCreation) {
    const type = returns[0] as ArrayType;
    return new Item(type, [newArray(f, type, evaluateWord(f, argument, UINT256))]);
  }
  if (callable === CallableKind.ArrayPush && argument === undefined) return locatePush(f, node).load(f);
  const array = arrayOf(f, node);
  if (callable === CallableKind.ArrayPop) popElement(f, array);
  else pushValue(f, array, evaluateToStore(f, argument, (array.type as ArrayType).base));
  // Before Solidity 0.6, `push` gave the new length.
  return returns.length === 0 ? NOTHING : new Item(UINT256, [lengthOf(f, array)]);
}

/** `array.push()` names the new element. */
export function locatePush(f: Frame, node: FunctionCall): Place {
  return pushElement(f, arrayOf(f, node));
}

function arrayOf(f: Frame, node: FunctionCall): Item {
  return (evaluate(f, node.expression) as BoundFunction).self!;
}
