/** What can be assigned to. Storage has its own kind, in `storage/place.ts`. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { Variable } from "../../ir/variables";
import { BYTES1, type Type, TypeKind } from "../../sema/types";
import type { Code } from "../code";
import { zeroValue } from "../memory/allocate";
import { readMemory, writeMemory } from "../memory/layout";
import { assumeValid, clean } from "./cleanup";
import { convert, convertForMemory, convertToClean } from "./convert";
import { Item, itemsFromWords, wordsOfAll } from "./item";

export interface Place {
  readonly type: Type;
  load(b: Code): Item;
  /** Converts or copies the source as assignment does, and gives the value of the assignment. */
  store(b: Code, source: Item): Item;
  /** `delete` */
  clear(b: Code): void;
}

/** A place where `delete` is the assignment of a fresh zero value. */
abstract class PlainPlace implements Place {
  constructor(readonly type: Type) {}

  abstract load(b: Code): Item;
  abstract store(b: Code, source: Item): Item;

  clear(b: Code): void {
    this.store(b, zeroValue(b, this.type));
  }
}

/** A local variable or parameter. */
export class LocalPlace extends PlainPlace {
  readonly variables: readonly Variable[];

  constructor(b: Code, initial: Item) {
    super(initial.type);
    this.variables = wordsOfAll([initial]).map((word) => b.variable(word));
  }

  load(b: Code): Item {
    const { type, variables } = this;
    if (type.kind === TypeKind.Function)
      return itemsFromWords(
        [type],
        variables.map((v) => b.read(v)),
      )[0];
    return new Item(type, variables.length === 1 ? [b.read(variables[0])] : variables.map((v) => b.read(v)));
  }

  store(b: Code, source: Item): Item {
    const item = convert(b, source, this.type);
    wordsOfAll([item]).forEach((word, i) => b.write(this.variables[i], word));
    return item;
  }
}

/** An element or member of an object in memory. */
export class MemoryPlace extends PlainPlace {
  constructor(
    type: Type,
    private readonly address: Value,
  ) {
    super(type);
  }

  load(b: Code): Item {
    return readMemory(b, this.address, this.type);
  }

  store(b: Code, source: Item): Item {
    const item = convertForMemory(b, source, this.type);
    writeMemory(b, this.address, item);
    return item;
  }
}

/** An element of a `bytes` in memory. */
export class MemoryBytePlace extends PlainPlace {
  constructor(private readonly address: Value) {
    super(BYTES1);
  }

  load(b: Code): Item {
    return new Item(BYTES1, [clean(b, b.mload(this.address, Region.Contents), BYTES1)]);
  }

  store(b: Code, source: Item): Item {
    const item = convertForMemory(b, source, BYTES1);
    b.instruction(Op.MStore8, [this.address, b.shr(248, item.word)], null, Region.Contents);
    return item;
  }
}

/** An immutable during construction, when it has a fixed address. */
export class ImmutablePlace extends PlainPlace {
  constructor(
    type: Type,
    private readonly address: number,
  ) {
    super(type);
  }

  load(b: Code): Item {
    const item = new Item(this.type, [b.mload(this.address)]);
    assumeValid(b, item);
    return item;
  }

  store(b: Code, source: Item): Item {
    const word = convertToClean(b, source, this.type);
    b.mstore(this.address, word);
    return new Item(this.type, [word]);
  }
}
