/** The packed encoding, which has no offsets and no lengths. It also serves `concat`, keys and indexed arguments. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, StringLiteralType, TypeKind, fieldsOf, isByteArray } from "../../sema/types";
import { isDynamicallyEncoded, isValueType, storageBytes } from "../../sema/types";
import type { Code } from "../code";
import { paddedLength, wordText, writeText } from "../memory/text";
import { elementReader, lengthOf, memberReader } from "../values/aggregates";
import { Item } from "../values/item";
import { outline } from "../values/outline";
import { toLeftAligned } from "../values/words";
import { TailChecks } from "./calldata";
import { clearAfterBytes, encodeElements, encodeHead, padBytes, regionOf, writeBytes } from "./encode";

/** Turns constants into text, and joins neighbouring texts. That writes fewer zeros after them than solc does. */
export function joinConstants(b: Code, items: readonly Item[]): Item[] {
  if (b.env.isMemoryWatched) return [...items];
  const joined: Item[] = [];
  for (const item of items) {
    const { type } = item;
    let text: string | undefined;
    if (type.kind === TypeKind.StringLiteral) text = type.value;
    else if (isValueType(type) && item.words.every((word) => word.op === Op.Const))
      text = wordText(toLeftAligned(b, item).word, storageBytes(type));
    const last = joined.at(-1)?.type;
    if (text === undefined) joined.push(item);
    else if (last?.kind === TypeKind.StringLiteral) joined[joined.length - 1] = textItem(last.value + text);
    else if (text !== "") joined.push(textItem(text));
  }
  return joined;
}

export function textItem(text: string): Item {
  return new Item(new StringLiteralType(text));
}

/** How far from its start `encodePacked` writes, if all the items are values or texts. */
export function packedReach(items: readonly Item[]): number | undefined {
  let size = 0;
  let reach = 0;
  for (const { type } of items) {
    if (type.kind !== TypeKind.StringLiteral && !isValueType(type)) return undefined;
    const bytes = type.kind === TypeKind.StringLiteral ? type.value.length : storageBytes(type);
    reach = size + 32 * Math.ceil(bytes / 32);
    size += bytes;
  }
  return reach;
}

/** Encodes the items at `start`, and gives their size. */
export function encodePacked(b: Code, items: readonly Item[], start: Value, coderV1: boolean): Value {
  let size = b.value(0);
  for (const item of items) {
    const { type } = item;
    const position = b.add(start, size);
    if (type.kind === TypeKind.StringLiteral) {
      writeText(b, position, type.value, regionOf(start));
      size = b.add(size, type.value.length);
    } else if (isValueType(type)) {
      b.mstore(position, toLeftAligned(b, item), regionOf(start));
      size = b.add(size, storageBytes(type));
    } else if (isByteArray(type)) {
      const length = writeBytes(b, item, position);
      if (b.env.isMemoryWatched) clearAfterBytes(b, item, position, length);
      size = b.add(size, length);
    } else size = b.sub(encodeInPlace(b, item, position, coderV1), start);
  }
  return size;
}

/** Inside an array or struct, every part is padded to whole words. It gives the address after the encoding. */
export function encodeInPlace(b: Code, item: Item, start: Value, coderV1: boolean): Value {
  const { type } = item;
  if (type.kind === TypeKind.StringLiteral) {
    writeText(b, start, type.value, Region.Buffer);
    return b.add(start, paddedLength(type.value.length));
  }
  if (isValueType(type)) {
    encodeHead(b, item, start, coderV1);
    return b.add(start, 32);
  }
  return outline(b, coderV1 ? "pack v1" : "pack", [item], [start], 1, (b, [item], start) => {
    if (type.kind === TypeKind.Struct) {
      const read = memberReader(b, item, TailChecks.Encoding);
      return [fieldsOf(type).reduce((end, field) => encodeInPlace(b, read(field), end, coderV1), start)];
    }
    if (isByteArray(type)) return [padBytes(b, item, start, writeBytes(b, item, start), coderV1)];
    const length = lengthOf(b, item);
    if (!isDynamicallyEncoded((type as ArrayType).base)) return [encodeElements(b, item, length, start, coderV1)];
    const next = elementReader(b, item, TailChecks.Encoding);
    const end = b.variable(start);
    b.stepThrough(b.value(0), length, 1, () => b.write(end, encodeInPlace(b, next(), b.read(end), coderV1)));
    return [b.read(end)];
  })[0];
}
