/** Makes and interns types. The tables here only remember immutable values, so compilations can share them. */
import { type ElementaryTypeName, StateMutability, type StructDefinition } from "../../syntax/tree";
import { ArrayKind, DataLocation, MagicKind, TypeKind } from "./kinds";
import {
  AddressType,
  ArrayType,
  BoolType,
  DerivedTypes,
  FixedBytesType,
  FixedPointType,
  InaccessibleType,
  IntegerType,
  MagicType,
  MappingType,
  type StructField,
  StructShape,
  StructType,
  TupleType,
  type Type,
  TypeType,
} from "./types";

const INTEGERS: (IntegerType | undefined)[] = new Array(66).fill(undefined);
const FIXED_BYTES = Array.from({ length: 33 }, (_, bytes) => new FixedBytesType(bytes));
const FIXED_POINTS = new Map<number, FixedPointType>();

export const BOOL = new BoolType();
export const ADDRESS = new AddressType(false);
export const ADDRESS_PAYABLE = new AddressType(true);
export const UINT8 = integerType(8, false);
export const UINT160 = integerType(160, false);
export const UINT256 = integerType(256, false);
export const INT256 = integerType(256, true);
export const BYTES1 = fixedBytesType(1);
export const BYTES4 = fixedBytesType(4);
export const BYTES20 = fixedBytesType(20);
export const BYTES32 = fixedBytesType(32);
export const BYTES_MEMORY = newArrayFamily(ArrayKind.Bytes, BYTES1, undefined, DataLocation.Memory);
export const BYTES_CALLDATA = withLocation(BYTES_MEMORY, DataLocation.Calldata, true);
export const STRING_MEMORY = newArrayFamily(ArrayKind.String, BYTES1, undefined, DataLocation.Memory);
export const EMPTY_TUPLE = new TupleType([]);
export const INACCESSIBLE = new InaccessibleType();
export const ERROR_VALUE = new MagicType(MagicKind.Error, undefined);

export function integerType(bits: number, signed: boolean): IntegerType {
  return (INTEGERS[(bits >> 2) + (signed ? 1 : 0)] ??= new IntegerType(bits, signed));
}

export function fixedBytesType(bytes: number): FixedBytesType {
  return FIXED_BYTES[bytes];
}

export function fixedPointType(bits: number, decimals: number, signed: boolean): FixedPointType {
  const key = decimals * 1024 + bits + (signed ? 1 : 0);
  let type = FIXED_POINTS.get(key);
  if (type === undefined) FIXED_POINTS.set(key, (type = new FixedPointType(bits, decimals, signed)));
  return type;
}

/** The type that a word such as `uint64` or `string` names. Arrays come as storage pointers. */
export function elementaryTypeOf({ name, stateMutability }: ElementaryTypeName): Type {
  switch (name) {
    case "uint256":
    case "uint":
      return UINT256;
    case "address":
      return stateMutability === StateMutability.Payable ? ADDRESS_PAYABLE : ADDRESS;
    case "bool":
      return BOOL;
    case "bytes":
      return withLocation(BYTES_MEMORY, DataLocation.Storage, true);
    case "string":
      return withLocation(STRING_MEMORY, DataLocation.Storage, true);
    case "int":
      return INT256;
    case "byte":
      return BYTES1;
  }
  if (name.startsWith("bytes")) return fixedBytesType(Number(name.slice(5)));
  if (name.startsWith("uint")) return integerType(Number(name.slice(4)), false);
  if (name.startsWith("int")) return integerType(Number(name.slice(3)), true);
  const signed = name.startsWith("fixed");
  const [bits, decimals] = (name.slice(signed ? 5 : 6) || "128x18").split("x");
  return fixedPointType(Number(bits), Number(decimals), signed);
}

/** `base[length]`, or `base[]`. In storage it is a pointer. */
export function arrayType(base: Type, length: bigint | undefined, location: DataLocation): ArrayType {
  const arrays = (derivedOf(withLocation(base, DataLocation.Storage, false)).arrays ??= new Map<bigint, ArrayType>());
  const known = arrays.get(length ?? -1n);
  if (known !== undefined) return withLocation(known, location, true);
  const type = newArrayFamily(ArrayKind.Ordinary, base, length, location);
  arrays.set(length ?? -1n, type);
  return type;
}

export function mappingType(key: Type, value: Type): MappingType {
  key = withLocation(key, DataLocation.Memory, true);
  value = withLocation(value, DataLocation.Storage, false);
  const mappings = (derivedOf(value).mappings ??= new WeakMap<Type, MappingType>());
  let type = mappings.get(key);
  if (type === undefined) mappings.set(key, (type = new MappingType(key, value)));
  return type;
}

/** A storage pointer to a struct whose member types are still to be filled in. */
export function newStructType(definition: StructDefinition, canonicalName: string): StructType {
  const type = new StructType(definition, canonicalName, DataLocation.Storage, true, new StructShape());
  type.shape.variants[variantIndex(DataLocation.Storage, true)] = type;
  return type;
}

export function typeType(actual: Type): TypeType {
  return (derivedOf(actual).typeType ??= new TypeType(actual));
}

/** The type of a call's result: the one value, or a tuple. */
export function resultType(types: readonly Type[]): Type {
  return types.length === 1 ? types[0] : types.length === 0 ? EMPTY_TUPLE : new TupleType(types);
}

/** The same array or struct in another location. Other types come back unchanged. */
export function withLocation<T extends Type>(type: T, location: DataLocation, isPointer: boolean): T;
export function withLocation(type: Type, location: DataLocation, isPointer: boolean): Type {
  if (type.kind !== TypeKind.Array && type.kind !== TypeKind.Struct) return type;
  const index = variantIndex(location, isPointer);
  const points = index !== 0;
  if (type.kind === TypeKind.Struct) {
    const { definition, canonicalName, shape } = type;
    return (shape.variants[index] ??= new StructType(definition, canonicalName, location, points, shape));
  }
  const { arrayKind, base, length, variants } = type;
  return (variants[index] ??= new ArrayType(
    arrayKind,
    withLocation(base, location, false),
    length,
    location,
    points,
    variants,
  ));
}

export function inMemory<T extends Type>(type: T): T {
  return withLocation(type, DataLocation.Memory, true);
}

/** The members of a struct, with their types in its location. */
export function fieldsOf(type: StructType): readonly StructField[] {
  return (type.cachedFields ??= type.definition.members.map((declaration, index) => ({
    name: declaration.name,
    declaration,
    index,
    type: withLocation(type.shape.memberTypes[index], type.location, false),
  })));
}

export function fieldNamed(type: StructType, name: string): StructField | undefined {
  const fields = fieldsOf(type);
  for (let i = 0; i < fields.length; i++) if (fields[i].name === name) return fields[i];
  return undefined;
}

export function derivedOf(type: Type): DerivedTypes {
  return (type.derived ??= new DerivedTypes());
}

function newArrayFamily(kind: ArrayKind, base: Type, length: bigint | undefined, location: DataLocation): ArrayType {
  const variants: (ArrayType | undefined)[] = [undefined, undefined, undefined, undefined];
  const type = new ArrayType(kind, withLocation(base, location, false), length, location, true, variants);
  variants[variantIndex(location, true)] = type;
  return type;
}

/** Only storage has both places and pointers. */
function variantIndex(location: DataLocation, isPointer: boolean): number {
  return location === DataLocation.Storage && !isPointer ? 0 : location + 1;
}
