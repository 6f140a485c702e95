/** Where things lie in memory. Every element and member takes a word, and those of reference types are pointers. */
import { Fork } from "../../evm/forks";
import type { Operand } from "../../ir/emitter";
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type StructField, type StructType, type Type } from "../../sema/types";
import { fieldsOf, isMappingOrArrayOfThem, isValueType } from "../../sema/types";
import type { Code } from "../code";
import { cleanIfEager, isExternalFunction } from "../values/cleanup";
import { Item } from "../values/item";
import { fromWord, toWord } from "../values/words";

/** Before Solidity 0.7 a struct with mappings could be in memory, where it lacks them. */
export function memoryFields(type: StructType): readonly StructField[] {
  const fields = fieldsOf(type);
  return fields.some(isMappingField) ? fields.filter((field) => !isMappingField(field)) : fields;
}

function isMappingField(field: StructField): boolean {
  return isMappingOrArrayOfThem(field.type);
}

export function memoryFieldOffset(type: StructType, index: number): number {
  const fields = fieldsOf(type);
  let offset = 0;
  for (let i = 0; i < index; i++) if (!isMappingField(fields[i])) offset += 32;
  return offset;
}

export function readMemory(b: Code, address: Value, type: Type): Item {
  const word = b.mload(address, Region.Contents);
  if (!isValueType(type)) return new Item(type, [word]);
  return fromWord(b, isExternalFunction(type) ? word : cleanIfEager(b, word, type), type);
}

/** The item must already have the type of the element or member. */
export function writeMemory(b: Code, address: Value, item: Item): void {
  b.mstore(address, isValueType(item.type) ? toWord(b, item) : item.word, Region.Contents);
}

/** Copies between areas that do not overlap. Before Cancun it may overwrite up to 31 bytes after the target. */
export function copyMemory(b: Code, to: Value, from: Value, size: Operand, region: Region): void {
  if (b.targets(Fork.Cancun)) return b.copy(Op.MCopy, to, from, size, region);
  b.callHelper("copy memory", [to, from, size], 0, (b, to, from, size) => {
    const offset = b.variable(0);
    b.whileLoop(
      () => b.lt(b.read(offset), size),
      () => {
        b.mstore(b.add(to, b.read(offset)), b.mload(b.add(from, b.read(offset))));
        b.write(offset, b.add(b.read(offset), 32));
      },
    );
  });
}
