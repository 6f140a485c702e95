import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type Type, isValueType } from "../../sema/types";
import type { Code } from "../code";
import { zeroValue } from "../memory/allocate";
import { convert } from "../values/convert";
import { Item } from "../values/item";
import type { Place } from "../values/place";
import { fieldBits, fromField, withField } from "../values/words";
import { clearStorage } from "./clear";
import { copyToStorage } from "./copy";

/** A variable, element or member in storage or transient storage. */
export class StoragePlace implements Place {
  constructor(
    readonly type: Type,
    readonly slot: Value,
    /** The number of bits below the value in its slot. */
    readonly offset: Value,
    private readonly isTransient = false,
  ) {}

  load(b: Code): Item {
    const { type } = this;
    return isValueType(type) ? fromField(b, this.loadSlot(b), this.offset, type) : new Item(type, [this.slot]);
  }

  store(b: Code, source: Item): Item {
    const { type, slot } = this;
    if (!isValueType(type)) {
      const target = new Item(type, [slot]);
      copyToStorage(b, target, source);
      return target;
    }
    const item = convert(b, source, type);
    const word = fieldBits(type) === 256 ? item.word : withField(b, this.loadSlot(b), this.offset, item);
    b.emit(this.isTransient ? Op.TStore : Op.SStore, slot, word);
    return item;
  }

  clear(b: Code): void {
    if (isValueType(this.type)) this.store(b, zeroValue(b, this.type));
    else clearStorage(b, new Item(this.type, [this.slot]));
  }

  private loadSlot(b: Code): Value {
    return b.emit(this.isTransient ? Op.TLoad : Op.SLoad, this.slot);
  }
}
