import { isReturnedByGetter } from "../../sema/contracts/getters";
import { TypeKind, fieldsOf, inMemory, isByteArray, isDynamicallyEncoded } from "../../sema/types";
import { Feature } from "../../source/language";
import { type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import { TailChecks } from "../abi/calldata";
import { padsWhenEmpty } from "../abi/encode";
import { constantText, evaluateConstant } from "../expressions/constants";
import { Panic, panicIf, revertIf } from "../failures";
import type { Frame } from "../functions/frame";
import { storedElement } from "../storage/arrays";
import { mappingEntry } from "../storage/mappings";
import { lengthOf, memberReader } from "../values/aggregates";
import { assumeValid } from "../values/cleanup";
import { convert } from "../values/convert";
import { Item } from "../values/item";
import { stateVariable } from "./state";

/** The results of a public variable's getter. Byte strings stay in storage, for the encoder to read. */
export function readThroughGetter(f: Frame, variable: VariableDeclaration, args: readonly Item[]): Item[] {
  if (variable.mutability === VariableMutability.Constant)
    return [
      (isByteArray(f.model.typeOf(variable)) && constantText(f, variable.value!)) || evaluateConstant(f, variable),
    ];
  const place = stateVariable(f, variable);
  let item = place instanceof Item ? place : place.load(f);
  for (const key of args) {
    if (item.type.kind === TypeKind.Mapping) {
      // The decoder has checked an enum, or else solc's getter does not.
      if (key.type.kind === TypeKind.Enum) assumeValid(f, key);
      item = mappingEntry(f, item, key).load(f);
      continue;
    }
    const isOutside = f.isZero(f.lt(key.word, lengthOf(f, item)));
    if (f.env.has(Feature.PanicCodes)) revertIf(f, isOutside);
    else panicIf(f, isOutside, Panic.OutOfBounds);
    item = storedElement(f, item, key.word).load(f);
  }
  if (item.type.kind !== TypeKind.Struct) return [toResult(f, item)];
  const fields = fieldsOf(item.type).filter((field) => isReturnedByGetter(field.type));
  return fields.map(memberReader(f, item, TailChecks.Access)).map((member) => toResult(f, member));
}

/** solc's getter encodes a copy in memory. One is made here only where its encoding may be another. */
function toResult(f: Frame, item: Item): Item {
  const needsCopy = padsWhenEmpty(f, item, false) && isDynamicallyEncoded(item.type) && !f.usesCoderV1();
  return needsCopy ? convert(f, item, inMemory(item.type)) : item;
}
