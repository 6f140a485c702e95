/** `a[i]` and `a[i:j]`. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, BYTES1, DataLocation, TypeKind, UINT256, calldataStride, isByteArray } from "../../sema/types";
import type { Expression, IndexAccess, IndexRangeAccess } from "../../syntax/tree";
import { TailChecks, readCalldata } from "../abi/calldata";
import { Panic, panicIf, revertIfEither } from "../failures";
import type { Frame } from "../functions/frame";
import { checkedElement } from "../storage/arrays";
import { mappingEntry } from "../storage/mappings";
import { dataStart, lengthOf } from "../values/aggregates";
import { clean, markValid } from "../values/cleanup";
import { Item } from "../values/item";
import { MemoryBytePlace, MemoryPlace, type Place } from "../values/place";
import { evaluateToRead } from "./constants";
import { evaluate, evaluateWord } from "./evaluate";

export function locateIndex(f: Frame, node: IndexAccess): Place | Item {
  const base = evaluate(f, node.baseExpression);
  if (base.type.kind === TypeKind.Mapping) return mappingEntry(f, base, evaluateToRead(f, node.indexExpression!));
  const index = evaluateWord(f, node.indexExpression!, UINT256);
  if (base.type.kind === TypeKind.FixedBytes) {
    checkBounds(f, index, f.value(base.type.bytes));
    return new Item(BYTES1, [markValid(f, f.shl(248, f.binary(Op.Byte, index, base.word)), BYTES1)]);
  }
  const type = base.type as ArrayType;
  if (type.location === DataLocation.Storage) return checkedElement(f, base, index);
  checkBounds(f, index, lengthOf(f, base));
  const start = dataStart(f, base);
  if (type.location === DataLocation.Memory) {
    if (isByteArray(type)) return new MemoryBytePlace(f.add(start, index));
    return new MemoryPlace(type.base, f.add(start, f.shl(5, index)));
  }
  const position = f.add(start, f.mul(index, calldataStride(type)));
  if (isByteArray(type)) return new Item(BYTES1, [clean(f, f.emit(Op.CallDataLoad, position), BYTES1)]);
  return readCalldata(f, start, position, type.base, accessChecks(f));
}

export function accessChecks(f: Frame): TailChecks {
  return f.usesCoderV1() ? TailChecks.CoderV1 : TailChecks.Access;
}

function checkBounds(f: Frame, index: Value, length: Value): void {
  panicIf(f, f.isZero(f.lt(index, length)), Panic.OutOfBounds);
}

/** A slice is represented just as the array it is cut from. */
export function evaluateSlice(f: Frame, node: IndexRangeAccess): Item {
  const array = evaluate(f, node.baseExpression);
  const [offset, length] = array.words;
  const bound = (expression: Expression | undefined): Value | undefined =>
    expression && evaluateWord(f, expression, UINT256);
  const start = bound(node.startExpression) ?? f.value(0);
  const end = bound(node.endExpression) ?? length;
  const isReversed = node.startExpression ? f.gt(start, end) : f.value(0);
  const isTooLong = node.endExpression ? f.gt(end, length) : f.value(0);
  revertIfEither(f, isReversed, "Slice starts after end", isTooLong, "Slice is greater than length");
  return new Item(array.type, [
    f.add(offset, f.mul(start, calldataStride(array.type as ArrayType))),
    f.sub(end, start),
  ]);
}
