import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, UINT256, isByteArray } from "../../sema/types";
import type { Code } from "../code";
import { dataStart, lengthOf } from "../values/aggregates";
import { convertToClean } from "../values/convert";
import { Item } from "../values/item";
import { outline } from "../values/outline";
import type { Place } from "../values/place";
import { resizeStoredBytes } from "./bytes";
import { clearSurplus, unitsFor } from "./clear";

/** The `length` of an array in storage, which could be assigned to before Solidity 0.6. */
export class LengthPlace implements Place {
  readonly type = UINT256;

  constructor(private readonly array: Item) {}

  load(b: Code): Item {
    return new Item(UINT256, [lengthOf(b, this.array)]);
  }

  store(b: Code, source: Item): Item {
    const length = convertToClean(b, source, UINT256);
    b.noteForgedLength();
    if (isByteArray(this.array.type)) resizeStoredBytes(b, this.array.word, length);
    else outline(b, "resize", [this.array], [length], 0, (b, [array], length) => resize(b, array, length));
    return new Item(UINT256, [length]);
  }

  clear(b: Code): void {
    this.store(b, new Item(UINT256, [b.value(0)]));
  }
}

/** Only whole slots are cleared, as in solc. */
function resize(b: Code, array: Item, length: Value): void {
  const type = array.type as ArrayType;
  const oldUnits = unitsFor(b, type, lengthOf(b, array));
  b.emit(Op.SStore, array.word, length);
  clearSurplus(b, type, dataStart(b, array), unitsFor(b, type, length), oldUnits, b.env.meaning.keepsPadding);
}
