/** Spells a place in storage as the source would. */
import type { StorageLayout } from "../../sema/contracts/storage-layout";
import {
  fieldsOf,
  isByteArray,
  isValueType,
  storageBytes,
  storageSlots,
  structStorage,
  type Type,
  TypeKind,
} from "../../sema/types";
import type { Machine } from "../execute/machine";
import type { Term } from "../smt/term";
import type { Level } from "./families";

export interface Place {
  readonly text: string;
  readonly type: Type | undefined;
}

interface Member {
  readonly text: string;
  readonly type: Type;
  readonly slot: bigint;
  readonly offset: number;
}

export class SlotNames {
  constructor(
    private readonly machine: Machine,
    private readonly spell: (term: Term) => string,
  ) {}

  /** @param bit Where the value starts in its slot. */
  find({ positions }: StorageLayout, [root, ...rest]: readonly Level[], bit: number): Place | undefined {
    const { model } = this.machine.program;
    const variables = [...positions].map(([variable, position]) => ({
      text: variable.name,
      type: model.typeOf(variable),
      ...position,
    }));
    return this.among(variables, root.offset, rest, bit);
  }

  private among(members: readonly Member[], offset: Term, rest: readonly Level[], bit: number): Place | undefined {
    const { t } = this.machine;
    const member = members.find(({ type, slot, offset: byte }) =>
      isValueType(type)
        ? slot === offset.lo && 8 * byte === bit
        : slot <= offset.lo && offset.lo < slot + storageSlots(type),
    );
    return member && this.inside(member.text, member.type, t.sub(offset, member.slot), rest, bit);
  }

  private inside(text: string, type: Type, offset: Term, levels: readonly Level[], bit: number): Place | undefined {
    const { t } = this.machine;
    const [next, ...rest] = levels;
    if (type.kind === TypeKind.Struct) {
      const { positions } = structStorage(type);
      const members = fieldsOf(type).map(({ name, type, index }) => ({
        text: `${text}.${name}`,
        type,
        ...positions[index],
      }));
      return this.among(members, offset, levels, bit);
    }
    if (type.kind === TypeKind.Mapping)
      return next?.keys[0] && this.inside(`${text}[${this.spell(next.keys[0])}]`, type.value, next.offset, rest, bit);
    if (type.kind !== TypeKind.Array) return { text, type };
    if (isByteArray(type)) return undefined;
    if (type.length === undefined && next === undefined) return { text: `${text}.length`, type: undefined };
    const [slots, below] = type.length === undefined ? [next.offset, rest] : [offset, levels];
    const [size, width] = [storageSlots(type.base), 8 * storageBytes(type.base)];
    const index = t.add(
      t.mul(Math.floor(256 / width), t.quotient(slots, size)),
      isValueType(type.base) ? Math.floor(bit / width) : 0,
    );
    return this.inside(`${text}[${this.spell(index)}]`, type.base, t.remainder(slots, size), below, bit);
  }
}
