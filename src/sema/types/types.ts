/**
 * The types of Solidity. Make them with the functions of factory.ts, which intern them: `===` compares any two types
 * except those that contain a function, tuple or literal type. `sameType` compares all.
 */
import type {
  ContractDefinition,
  EnumDefinition,
  ErrorDefinition,
  EventDefinition,
  FunctionDefinition,
  SourceUnit,
  StateMutability,
  StructDefinition,
  UserDefinedValueTypeDefinition,
  VariableDeclaration,
} from "../../syntax/tree";
import { type ArrayKind, type CallableKind, CallOption, type DataLocation, type MagicKind, TypeKind } from "./kinds";
import type { Rational } from "./rational";

export type Type =
  | AddressType
  | IntegerType
  | FixedPointType
  | FixedBytesType
  | BoolType
  | ContractType
  | EnumType
  | UserDefinedValueType
  | FunctionType
  | ArrayType
  | StructType
  | MappingType
  | ArraySliceType
  | RationalType
  | StringLiteralType
  | TupleType
  | TypeType
  | ModifierType
  | ModuleType
  | MagicType
  | InaccessibleType;

/** The types that have a data location. */
export type ReferenceType = ArrayType | StructType;

/** What has been derived from one type, kept so that it is made once. */
export class DerivedTypes {
  identifier: string | undefined = undefined;
  typeType: TypeType | undefined = undefined;
  /** By length, with -1 for dynamic arrays. */
  arrays: Map<bigint, ArrayType> | undefined = undefined;
  /** By key type. */
  mappings: WeakMap<Type, MappingType> | undefined = undefined;
}

abstract class BaseType<Kind extends TypeKind> {
  derived: DerivedTypes | undefined = undefined;

  constructor(readonly kind: Kind) {}
}

export class AddressType extends BaseType<TypeKind.Address> {
  constructor(readonly payable: boolean) {
    super(TypeKind.Address);
  }
}

export class IntegerType extends BaseType<TypeKind.Integer> {
  readonly min: bigint;
  readonly max: bigint;

  constructor(
    readonly bits: number,
    readonly signed: boolean,
  ) {
    super(TypeKind.Integer);
    this.max = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
    this.min = signed ? -this.max - 1n : 0n;
  }
}

export class FixedPointType extends BaseType<TypeKind.FixedPoint> {
  constructor(
    readonly bits: number,
    readonly decimals: number,
    readonly signed: boolean,
  ) {
    super(TypeKind.FixedPoint);
  }
}

export class FixedBytesType extends BaseType<TypeKind.FixedBytes> {
  constructor(readonly bytes: number) {
    super(TypeKind.FixedBytes);
  }
}

export class BoolType extends BaseType<TypeKind.Bool> {
  constructor() {
    super(TypeKind.Bool);
  }
}

export class ContractType extends BaseType<TypeKind.Contract> {
  /** The contract and its bases, most derived first. Empty until its bases are resolved. */
  linearisation: readonly ContractDefinition[] = [];
  /** Whether it has a receive function or a payable fallback, so that it converts to `address payable`. */
  acceptsEther = false;

  /** @param isSuper Whether this is the type that `super` names inside the contract. */
  constructor(
    readonly definition: ContractDefinition,
    readonly isSuper: boolean,
  ) {
    super(TypeKind.Contract);
  }
}

export class EnumType extends BaseType<TypeKind.Enum> {
  constructor(
    readonly definition: EnumDefinition,
    readonly canonicalName: string,
  ) {
    super(TypeKind.Enum);
  }
}

export class UserDefinedValueType extends BaseType<TypeKind.UserDefinedValue> {
  constructor(
    readonly definition: UserDefinedValueTypeDefinition,
    readonly canonicalName: string,
    readonly underlying: Type,
  ) {
    super(TypeKind.UserDefinedValue);
  }
}

export type CallableDeclaration = FunctionDefinition | EventDefinition | ErrorDefinition | VariableDeclaration;

/** The fields after the constructor's are set while the type is being made, and never later. */
export class FunctionType extends BaseType<TypeKind.Function> {
  /** Empty, or one for each of `parameters`. */
  parameterNames: readonly string[] = NO_NAMES;
  returnNames: readonly string[] = NO_NAMES;
  /** What it was made from, where that is known statically. A variable stands for its getter. */
  declaration: CallableDeclaration | undefined = undefined;
  /** The contract that contains `declaration`. */
  owner: ContractDefinition | undefined = undefined;
  /** For `x.f` through `using for`, `push` and `pop`: the first parameter, which `parameters` then leaves out. */
  self: Type | undefined = undefined;
  /** Whether any arguments may follow `parameters`, as for `abi.encode`. */
  variadic = false;
  options: CallOption = CallOption.None;

  constructor(
    readonly callable: CallableKind,
    readonly parameters: readonly Type[],
    readonly returns: readonly Type[],
    readonly mutability: StateMutability,
  ) {
    super(TypeKind.Function);
  }
}

const NO_NAMES: readonly string[] = [];

export class ArrayType extends BaseType<TypeKind.Array> {
  /**
   * @param base In the array's own location. `bytes1` for `bytes` and `string`.
   * @param length Absent for a dynamic array.
   * @param isPointer False only for a place in storage, where assignment copies; true for a variable that points.
   * @param variants The same type in each location, shared among them.
   */
  constructor(
    readonly arrayKind: ArrayKind,
    readonly base: Type,
    readonly length: bigint | undefined,
    readonly location: DataLocation,
    readonly isPointer: boolean,
    readonly variants: (ArrayType | undefined)[],
  ) {
    super(TypeKind.Array);
  }
}

export interface StructField {
  readonly name: string;
  readonly declaration: VariableDeclaration;
  readonly index: number;
  /** In the struct's own location. */
  readonly type: Type;
}

/** A place in storage: a slot, and the number of bytes below the value in it. */
export interface StoragePosition {
  readonly slot: bigint;
  readonly offset: number;
}

export interface StorageArrangement {
  readonly positions: readonly StoragePosition[];
  readonly slots: bigint;
}

/** What the variants of one struct in the different locations share. */
export class StructShape {
  /** The types of the members as declared. */
  memberTypes: readonly Type[] = [];
  /** Whether it contains itself, through dynamic arrays or mappings, or contains a struct that does. */
  recursive = false;
  readonly variants: (StructType | undefined)[] = [undefined, undefined, undefined, undefined];
  // Remembered, since the members of nested structs multiply.
  storage: StorageArrangement | undefined = undefined;
  storageBound: bigint | undefined = undefined;
  containsMapping: boolean | undefined = undefined;
  dynamicallyEncoded: boolean | undefined = undefined;
  calldataSize: number | undefined = undefined;
  hasInterface: boolean | undefined = undefined;
}

export class StructType extends BaseType<TypeKind.Struct> {
  /** See `fieldsOf`. */
  cachedFields: readonly StructField[] | undefined = undefined;

  constructor(
    readonly definition: StructDefinition,
    readonly canonicalName: string,
    readonly location: DataLocation,
    readonly isPointer: boolean,
    readonly shape: StructShape,
  ) {
    super(TypeKind.Struct);
  }
}

export class MappingType extends BaseType<TypeKind.Mapping> {
  /** A key of reference type is in memory; a value of reference type is a place in storage. */
  constructor(
    readonly key: Type,
    readonly value: Type,
  ) {
    super(TypeKind.Mapping);
  }
}

export class ArraySliceType extends BaseType<TypeKind.ArraySlice> {
  constructor(readonly array: ArrayType) {
    super(TypeKind.ArraySlice);
  }
}

export class RationalType extends BaseType<TypeKind.Rational> {
  /** @param hexBytes For a hexadecimal literal with an even number of digits, the bytes they fill; otherwise 0. */
  constructor(
    readonly value: Rational,
    readonly hexBytes: number,
  ) {
    super(TypeKind.Rational);
  }
}

export class StringLiteralType extends BaseType<TypeKind.StringLiteral> {
  /** @param value The bytes, one character each. */
  constructor(readonly value: string) {
    super(TypeKind.StringLiteral);
  }
}

/** Also the type of a call that returns nothing or several values. */
export class TupleType extends BaseType<TypeKind.Tuple> {
  /** @param components With gaps only on the left of an assignment. */
  constructor(readonly components: readonly (Type | undefined)[]) {
    super(TypeKind.Tuple);
  }
}

export class TypeType extends BaseType<TypeKind.TypeType> {
  constructor(readonly actual: Type) {
    super(TypeKind.TypeType);
  }
}

export class ModifierType extends BaseType<TypeKind.Modifier> {
  constructor(readonly parameters: readonly Type[]) {
    super(TypeKind.Modifier);
  }
}

export class ModuleType extends BaseType<TypeKind.Module> {
  constructor(readonly unit: SourceUnit) {
    super(TypeKind.Module);
  }
}

export class MagicType extends BaseType<TypeKind.Magic> {
  /** @param argument The `T` of `type(T)`. */
  constructor(
    readonly magic: MagicKind,
    readonly argument: Type | undefined,
  ) {
    super(TypeKind.Magic);
  }
}

export class InaccessibleType extends BaseType<TypeKind.Inaccessible> {
  constructor() {
    super(TypeKind.Inaccessible);
  }
}
