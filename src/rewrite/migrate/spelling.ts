/** Types as source text. */
import {
  ArrayKind,
  CallableKind,
  DataLocation,
  isReferenceType,
  type Type,
  TypeKind,
  typeString,
} from "../../sema/types";
import { Feature } from "../../source/language";
import { type Node, STATE_MUTABILITY_NAMES, StateMutability } from "../../syntax/tree";
import type { Pass } from "./pass";

const LOCATION_NAMES = {
  [DataLocation.Storage]: "storage",
  [DataLocation.Memory]: "memory",
  [DataLocation.Calldata]: "calldata",
};

/** A type's name, as code at `near` writes it. */
export function spell(pass: Pass, type: Type, near: Node): string {
  const { model } = pass;
  switch (type.kind) {
    case TypeKind.Address:
      return model.language.has(Feature.AddressPayable) ? typeString(type) : "address";
    case TypeKind.Contract:
      return type.definition.name;
    case TypeKind.Struct:
    case TypeKind.Enum: {
      const [owner, contract] = [model.ownerOf(type.definition), pass.contractOf(near)];
      const isInherited = owner && contract && model.contract(contract).linearisation.includes(owner);
      return isInherited ? type.definition.name : type.canonicalName;
    }
    case TypeKind.Array:
      if (type.arrayKind !== ArrayKind.Ordinary) return typeString(type, true);
      return `${spell(pass, type.base, near)}[${type.length ?? ""}]`;
    case TypeKind.Mapping:
      return `mapping(${spell(pass, type.key, near)} => ${spell(pass, type.value, near)})`;
    case TypeKind.Function: {
      const list = (types: readonly Type[]): string => types.map((part) => spellLocated(pass, part, near)).join(", ");
      const visibility = type.callable === CallableKind.External ? "external" : "internal";
      const results = type.returns.length > 0 ? ` returns (${list(type.returns)})` : "";
      return `function (${list(type.parameters)}) ${visibility}${spellMutability(type.mutability)}${results}`;
    }
    default:
      return typeString(type, true);
  }
}

/** With its data location, as a parameter or a local variable has it. */
export function spellLocated(pass: Pass, type: Type, near: Node): string {
  return spell(pass, type, near) + (isReferenceType(type) ? ` ${locationName(type.location)}` : "");
}

export function locationName(location: DataLocation): string {
  return LOCATION_NAMES[location];
}

/** With a space before it, or empty. */
export function spellMutability(mutability: StateMutability): string {
  return mutability === StateMutability.NonPayable ? "" : ` ${STATE_MUTABILITY_NAMES[mutability]}`;
}
