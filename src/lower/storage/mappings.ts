import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type MappingType, TypeKind, isValueType } from "../../sema/types";
import { byteArray } from "../../source/utf8";
import { keccak256Word } from "../../support/keccak";
import { encodePacked } from "../abi/packed";
import type { Code } from "../code";
import { wordText } from "../memory/text";
import { convert } from "../values/convert";
import type { Item } from "../values/item";
import { outline } from "../values/outline";
import { toWord } from "../values/words";
import { StoragePlace } from "./place";

/** `mapping[key]` */
export function mappingEntry(b: Code, mapping: Item, key: Item): StoragePlace {
  const type = mapping.type as MappingType;
  const slot = isValueType(type.key)
    ? b.emit(Op.MappingSlot, toWord(b, convert(b, key, type.key)), mapping.word)
    : slotOfBytesKey(b, mapping.word, key);
  return new StoragePlace(type.value, slot, b.value(0));
}

function slotOfBytesKey(b: Code, slot: Value, key: Item): Value {
  // The model checker must see what a slot is the hash of.
  if (key.type.kind === TypeKind.StringLiteral && slot.op === Op.Const && !b.env.isMemoryWatched && !b.isProbed)
    return b.value(keccak256Word(byteArray(key.type.value + wordText(slot.word, 32))));
  return outline(b, "mapping slot", [key], [slot], 1, (b, items, slot) => {
    const start = b.freePointer();
    const size = encodePacked(b, items, start, false);
    b.mstore(b.add(start, size), slot, Region.Buffer);
    return [b.emit(Op.Keccak256, start, b.add(size, 32))];
  })[0];
}
