/** Spells types and the headers of functions. */
import { ArrayKind, CallableKind, DataLocation, isReferenceType, type Type } from "../../sema/types";
import { TypeKind, typeString } from "../../sema/types";
import { type ContractDefinition, STATE_MUTABILITY_NAMES, StateMutability } from "../../syntax/tree";
import type { Names, Site } from "./names";
import { words } from "./text";

const LOCATION_NAMES = ["storage", "memory", "calldata"];

export class Speller {
  constructor(
    private readonly names: Names,
    private readonly site: Site,
  ) {}

  /** Without a data location. */
  type(type: Type): string {
    switch (type.kind) {
      case TypeKind.Contract:
      case TypeKind.Enum:
      case TypeKind.Struct:
      case TypeKind.UserDefinedValue:
        return this.names.pathTo(type.definition, this.site);
      case TypeKind.Array:
        if (type.arrayKind !== ArrayKind.Ordinary) return typeString(type, true);
        return `${this.type(type.base)}[${type.length ?? ""}]`;
      case TypeKind.Mapping:
        return `mapping(${this.type(type.key)} => ${this.type(type.value)})`;
      case TypeKind.Function:
        return words(
          `function(${this.variables(type.parameters)})`,
          type.callable === CallableKind.External ? "external" : "internal",
          mutabilityWord(type.mutability),
          this.returns(type.returns),
        );
      default:
        return typeString(type);
    }
  }

  variable(type: Type, name?: string): string {
    const location = locationOf(type);
    return words(this.type(type), location !== undefined && LOCATION_NAMES[location], name);
  }

  variables(types: readonly Type[], names: readonly string[] = []): string {
    return types.map((type, i) => this.variable(type, names[i])).join(", ");
  }

  returns(types: readonly Type[], names?: readonly string[]): string {
    return types.length === 0 ? "" : `returns (${this.variables(types, names)})`;
  }

  overrides(bases: readonly ContractDefinition[]): string {
    if (bases.length <= 1) return bases.length === 0 ? "" : "override";
    return `override(${bases.map((base) => this.names.pathTo(base, this.site)).join(", ")})`;
  }
}

export function locationOf(type: Type): DataLocation | undefined {
  if (type.kind === TypeKind.Mapping) return DataLocation.Storage;
  return isReferenceType(type) ? type.location : undefined;
}

export function mutabilityWord(mutability: StateMutability): string {
  return mutability === StateMutability.NonPayable ? "" : STATE_MUTABILITY_NAMES[mutability];
}
