/**
 * Arguments whose encoding has a fixed shape, with room for each array at a fixed offset. A decoder then runs as
 * straight code, and the solver only picks lengths and contents.
 */
import {
  calldataHeadSize,
  DataLocation,
  fieldsOf,
  isByteArray,
  isDynamicallyEncoded,
  isStoredIn,
  type Type,
  TypeKind,
} from "../../sema/types";
import { bigIntToBytes, concatBytes } from "../../support/bytes";
import type { Machine } from "../execute/machine";
import type { Model } from "../smt/model";
import type { Term } from "../smt/term";
import { type Source, wordsSource } from "../words/bytes";
import { WORD } from "../words/ranges";

/** How many words an array of values has room for, and how many elements an array of arrays. */
const [FLAT_ROOM, NESTED_ROOM] = [256, 4];
const DEEPEST = 3;

/** Its words, from `start` on. */
type Part =
  | { readonly kind: "plain"; readonly start: number; readonly words: number }
  | { readonly kind: "tuple"; readonly parts: readonly Part[]; readonly isDynamic: boolean }
  | { readonly kind: "array"; readonly start: number; readonly unit: number; readonly elements?: readonly Part[] };

export class Arguments implements Source {
  /** In bytes. */
  readonly size: number;
  /** The lengths of its arrays, each with the most that there is room for. */
  readonly lengths = new Map<Term, number>();
  readonly addresses: Term[] = [];
  readonly read: Source["read"];
  private readonly offsets = new Map<number, number>();
  private readonly unknown: (index: Term) => Term;
  private readonly root: Part;
  private end = 0;

  constructor(
    private readonly machine: Machine,
    types: readonly Type[],
  ) {
    this.unknown = machine.freshFunction("argument", WORD);
    this.root = this.tuple(types, 0);
    this.size = 32 * this.end;
    this.read = wordsSource(machine.t, machine.words.fields, (index) => this.wordAt(index)).read;
  }

  /** As the model has them, with all the room that is not used. */
  padded(model: Model, size = this.size): Uint8Array {
    return this.wordsIn(model, 0, Math.ceil(size / 32)).subarray(0, size);
  }

  /** The same values, as any encoder would write them. */
  compact(model: Model, part = this.root): Uint8Array {
    if (part.kind === "plain") return this.wordsIn(model, part.start, part.words);
    if (part.kind === "tuple") return this.compactTuple(model, part.parts);
    const lengthWord = this.wordAt(this.machine.t.of(part.start));
    const length = Math.min(Number(model.valueOf(lengthWord)), this.lengths.get(lengthWord)!);
    const body = part.elements
      ? this.compactTuple(model, part.elements.slice(0, length))
      : this.wordsIn(model, part.start + 1, Math.ceil((length * part.unit) / 32)).fill(0, length * part.unit);
    return concatBytes([bigIntToBytes(BigInt(length), 32), body]);
  }

  private compactTuple(model: Model, parts: readonly Part[]): Uint8Array {
    const bodies = parts.map((part) => this.compact(model, part));
    const hasTail = parts.map((part) => part.kind === "array" || (part.kind === "tuple" && part.isDynamic));
    let offset = bodies.reduce((size, body, i) => size + (hasTail[i] ? 32 : body.length), 0);
    const heads = bodies.map((body, i) =>
      hasTail[i] ? bigIntToBytes(BigInt((offset += body.length) - body.length), 32) : body,
    );
    return concatBytes([...heads, ...bodies.filter((_, i) => hasTail[i])]);
  }

  private wordsIn(model: Model, start: number, count: number): Uint8Array {
    const wordAt = (_: unknown, i: number): Uint8Array =>
      bigIntToBytes(model.valueOf(this.wordAt(this.machine.t.of(start + i))), 32);
    return concatBytes(Array.from({ length: count }, wordAt));
  }

  private wordAt(index: Term): Term {
    const { t } = this.machine;
    if (index.isConstant) return t.of(this.offsets.get(Number(index.value)) ?? this.unknown(index));
    if (index.cases < Infinity && index.cases <= 16) return t.byCases(index, (value) => this.wordAt(t.of(value)));
    let word = this.unknown(index);
    for (const [at, offset] of this.offsets) word = t.choice(t.equal(index, at), offset, word);
    return word;
  }

  private tuple(types: readonly Type[], depth: number): Part & { kind: "tuple" } {
    const base = this.end;
    const isTail = (type: Type): boolean => !isStoredIn(type, DataLocation.Storage) && isDynamicallyEncoded(type);
    const heads = types.map((type) => {
      const words = isStoredIn(type, DataLocation.Storage) ? 1 : calldataHeadSize(type) / 32;
      return { kind: "plain", start: (this.end += words) - words, words } as const;
    });
    const parts = types.map((type, i) => {
      if (type.kind === TypeKind.Address || type.kind === TypeKind.Contract)
        this.addresses.push(this.unknown(this.machine.t.of(heads[i].start)));
      if (!isTail(type)) return heads[i];
      this.offsets.set(heads[i].start, 32 * (this.end - base));
      return this.tail(type, depth);
    });
    return { kind: "tuple", parts, isDynamic: true };
  }

  private tail(type: Type, depth: number): Part {
    if (type.kind === TypeKind.Struct)
      return this.tuple(
        fieldsOf(type).map((field) => field.type),
        depth,
      );
    if (type.kind !== TypeKind.Array) return this.tuple([], depth);
    const copies = (count: number): Type[] => new Array<Type>(count).fill(type.base);
    if (type.length !== undefined) return this.tuple(copies(Math.min(Number(type.length), FLAT_ROOM)), depth + 1);
    const start = this.end++;
    const length = this.unknown(this.machine.t.of(start));
    if (!isByteArray(type) && isDynamicallyEncoded(type.base)) {
      const room = depth < DEEPEST ? NESTED_ROOM - depth : 0;
      this.lengths.set(length, room);
      return { kind: "array", start, unit: 32, elements: this.tuple(copies(room), depth + 1).parts };
    }
    const unit = isByteArray(type) ? 1 : calldataHeadSize(type.base);
    const room = Math.ceil((32 * FLAT_ROOM) / (depth === 0 ? 1 : 16) / unit);
    this.lengths.set(length, room);
    this.end += Math.ceil((room * unit) / 32);
    return { kind: "array", start, unit };
  }
}
