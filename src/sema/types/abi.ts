/** Types as the ABI sees them. */
import { fail } from "../../support/errors";
import { ContractKind } from "../../syntax/tree";
import { ADDRESS, ADDRESS_PAYABLE, arrayType, inMemory, integerType, UINT256 } from "./factory";
import { ArrayKind, CallableKind, CallOption, DataLocation, TypeKind } from "./kinds";
import { isStoredIn, mobileType } from "./properties";
import { storageBytes } from "./sizes";
import { typeString } from "./type-string";
import type { FunctionType, StructType, Type } from "./types";

/** `transfer(address,uint256)`. Every parameter must have an interface type. */
export function externalSignature(type: FunctionType): string {
  const inLibrary = isLibraryFunction(type);
  const parameters = type.self ? [type.self, ...type.parameters] : type.parameters;
  let signature = `${type.declaration?.name ?? fail("A signature needs a declaration.")}(`;
  for (let i = 0; i < parameters.length; i++) {
    const parameter = interfaceType(parameters[i], inLibrary) ?? fail("A parameter has no interface type.");
    signature += (i === 0 ? "" : ",") + abiName(parameter, inLibrary);
    if (inLibrary && isStoredIn(parameter, DataLocation.Storage)) signature += " storage";
  }
  return `${signature})`;
}

/** Libraries take storage pointers, and name structs, enums and contracts in their signatures. */
export function isLibraryFunction(type: FunctionType): boolean {
  const isFunction = type.callable !== CallableKind.Event && type.callable !== CallableKind.Error;
  return isFunction && type.owner?.contractKind === ContractKind.Library;
}

/** Whether all its parameters and results can cross the ABI. */
export function hasExternalInterface(type: FunctionType): boolean {
  const inLibrary = isLibraryFunction(type);
  return haveInterfaceTypes(type.parameters, inLibrary) && haveInterfaceTypes(type.returns, inLibrary);
}

function haveInterfaceTypes(types: readonly Type[], inLibrary: boolean): boolean {
  for (let i = 0; i < types.length; i++) if (interfaceType(types[i], inLibrary) === undefined) return false;
  return true;
}

/** How an interface type is written in a signature. */
export function abiName(type: Type, inLibrary: boolean): string {
  switch (type.kind) {
    case TypeKind.Array:
      if (type.arrayKind !== ArrayKind.Ordinary) return canonicalName(type);
      return `${abiName(type.base, inLibrary)}[${type.length ?? ""}]`;
    case TypeKind.Struct: {
      if (inLibrary) return type.canonicalName;
      const members = type.shape.memberTypes.map((member) => abiName(interfaceType(member, false) ?? member, false));
      return `(${members.join(",")})`;
    }
    case TypeKind.UserDefinedValue:
      return canonicalName(type.underlying);
    default:
      return canonicalName(type);
  }
}

/** Its name with no location and no word such as `struct` in front. */
export function canonicalName(type: Type): string {
  switch (type.kind) {
    case TypeKind.Address:
      return "address";
    case TypeKind.Contract:
      return type.definition.name;
    case TypeKind.Enum:
    case TypeKind.Struct:
    case TypeKind.UserDefinedValue:
      return type.canonicalName;
    case TypeKind.Function:
      return "function";
    case TypeKind.Mapping:
      return `mapping(${canonicalName(type.key)} => ${canonicalName(type.value)})`;
    case TypeKind.Array:
      if (type.arrayKind === ArrayKind.Ordinary) return `${canonicalName(type.base)}[${type.length ?? ""}]`;
      return typeString(type, true);
    default:
      return typeString(type, true);
  }
}

/** The type that callers outside see, or undefined if it cannot cross the ABI. */
export function interfaceType(type: Type, inLibrary: boolean): Type | undefined {
  switch (type.kind) {
    case TypeKind.Address:
    case TypeKind.Integer:
    case TypeKind.FixedPoint:
    case TypeKind.FixedBytes:
    case TypeKind.Bool:
      return type;
    case TypeKind.Contract:
    case TypeKind.Enum:
      return inLibrary ? type : encodingType(type);
    case TypeKind.UserDefinedValue:
      return type.underlying;
    case TypeKind.Function:
      return type.callable === CallableKind.External ? type : undefined;
    case TypeKind.Mapping:
      return inLibrary && interfaceType(type.value, true) ? type : undefined;
    case TypeKind.Array: {
      const base = interfaceType(type.base, inLibrary);
      if (base === undefined) return undefined;
      if (inLibrary && type.location === DataLocation.Storage) return type;
      return base === type.base ? inMemory(type) : arrayType(base, type.length, DataLocation.Memory);
    }
    case TypeKind.Struct: {
      const isPointer = inLibrary && type.location === DataLocation.Storage;
      if (type.shape.recursive && !isPointer) return undefined;
      if (inLibrary) return leavesHaveInterface(type) ? (isPointer ? type : inMemory(type)) : undefined;
      type.shape.hasInterface ??= type.shape.memberTypes.every((member) => interfaceType(member, false));
      return type.shape.hasInterface ? inMemory(type) : undefined;
    }
    default:
      return undefined;
  }
}

function leavesHaveInterface(root: StructType): boolean {
  const shapes = new Set([root.shape]);
  for (const shape of shapes) {
    for (let type of shape.memberTypes) {
      while (type.kind === TypeKind.Array || type.kind === TypeKind.Mapping)
        type = type.kind === TypeKind.Array ? type.base : type.value;
      if (type.kind === TypeKind.Struct) shapes.add(type.shape);
      else if (interfaceType(type, true) === undefined) return false;
    }
  }
  return true;
}

/** What an interface type is encoded as: contracts as addresses, enums as integers, storage pointers as slots. */
export function encodingType(type: Type): Type | undefined {
  switch (type.kind) {
    case TypeKind.Contract:
      return type.isSuper ? undefined : type.acceptsEther ? ADDRESS_PAYABLE : ADDRESS;
    case TypeKind.Enum:
      return integerType(8 * storageBytes(type), false);
    case TypeKind.UserDefinedValue:
      return type.underlying;
    case TypeKind.Function:
      return type.callable === CallableKind.External && type.options === CallOption.None ? type : undefined;
    case TypeKind.Mapping:
      return UINT256;
    case TypeKind.Array:
    case TypeKind.Struct:
      return type.location === DataLocation.Storage ? UINT256 : inMemory(type);
    default:
      return type.kind <= TypeKind.Bool ? type : undefined;
  }
}

/** What an argument of any type, a literal too, is encoded as; undefined if the coder in use cannot encode it. */
export function fullEncodingType(type: Type, inLibrary: boolean, coderV2: boolean): Type | undefined {
  const mobile = mobileType(type);
  const seen = mobile && interfaceType(mobile, inLibrary);
  const encoded = seen && encodingType(seen);
  if (encoded === undefined || coderV2) return encoded;
  let inner = encoded;
  while (inner.kind === TypeKind.Array) {
    inner = inner.base;
    if (inner.kind === TypeKind.Array && inner.length === undefined) return undefined;
  }
  return inner.kind === TypeKind.Struct ? undefined : encoded;
}

/** Whether ABI coder v1 can pass it as a parameter or result. */
export function isSupportedByCoderV1(type: Type, inLibrary: boolean): boolean {
  if (inLibrary && isStoredIn(type, DataLocation.Storage)) return true;
  if (type.kind !== TypeKind.Array) return type.kind !== TypeKind.Struct;
  const { base } = type;
  return isSupportedByCoderV1(base, inLibrary) && !(base.kind === TypeKind.Array && base.length === undefined);
}
