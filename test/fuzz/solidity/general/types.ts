/** The types of generated programs. Two types are the same if their names are. */
export type Type = IntType | FixedBytesType | PlainType | ArrayType | StructType | MappingType;

export interface IntType {
  kind: "int";
  name: string;
  signed: boolean;
  bits: number;
}

export interface FixedBytesType {
  kind: "fixedBytes";
  name: string;
  bits: number;
}

/** `bytes` stands for `string` too. Each program has one enum, `Colour`, and one wrapped `int64`, `Price`. */
export interface PlainType {
  kind: "bool" | "address" | "enum" | "wrapped" | "bytes";
  name: string;
}

export interface ArrayType {
  kind: "array";
  name: string;
  element: Type;
  length?: number;
}

export interface StructType {
  kind: "struct";
  name: string;
  /** Named `m0`, `m1` and so on. */
  members: Type[];
}

export interface MappingType {
  kind: "mapping";
  name: string;
  key: Type;
  value: Type;
}

export const BOOL: Type = { kind: "bool", name: "bool" };
export const ADDRESS: Type = { kind: "address", name: "address" };
export const COLOUR: Type = { kind: "enum", name: "Colour" };
export const PRICE: Type = { kind: "wrapped", name: "Price" };
export const BYTES: Type = { kind: "bytes", name: "bytes" };
export const STRING: Type = { kind: "bytes", name: "string" };
export const UINT = int(false, 256);
export const COLOURS = ["Red", "Green", "Blue"];

export function int(signed: boolean, bits: number): IntType {
  return { kind: "int", name: `${signed ? "" : "u"}int${bits}`, signed, bits };
}

export function fixedBytes(size: number): FixedBytesType {
  return { kind: "fixedBytes", name: `bytes${size}`, bits: 8 * size };
}

export function array(element: Type, length?: number): ArrayType {
  return { kind: "array", name: `${element.name}[${length ?? ""}]`, element, length };
}

export function mapping(key: Type, value: Type): MappingType {
  return { kind: "mapping", name: `mapping(${key.name} => ${value.name})`, key, value };
}

export function isValue({ kind }: Type): boolean {
  return kind !== "array" && kind !== "struct" && kind !== "mapping" && kind !== "bytes";
}

/** What indexing it or taking a member can give. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "struct") return type.members;
  if (type.kind === "array") return [type.element];
  return type.kind === "mapping" ? [type.value] : type === BYTES ? [fixedBytes(1)] : [];
}

export function contains(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => contains(part, test));
}

export function isCopyable(type: Type): boolean {
  return !contains(type, ({ kind }) => kind === "mapping");
}

export function isDynamic(type: Type): boolean {
  return contains(type, (part) => part.kind === "bytes" || (part.kind === "array" && part.length === undefined));
}

export function widensTo(from: Type, to: Type): boolean {
  if (from.kind === "int" && to.kind === "int") return from.signed === to.signed && from.bits <= to.bits;
  return from.kind === "fixedBytes" && to.kind === "fixedBytes" ? from.bits <= to.bits : from.name === to.name;
}

/** Explicit conversions from any value type to any other, by the fewest steps that the language allows. */
export function convert(text: string, from: Type, to: Type): string {
  if (from.name === to.name) return text;
  const via = (middle: Type) => convert(convert(text, from, middle), middle, to);
  if (from.kind === "int" && to.kind === "int") {
    return from.signed === to.signed || from.bits === to.bits ? `${to.name}(${text})` : via(int(from.signed, to.bits));
  }
  if (from.kind === "fixedBytes" && to.kind === "fixedBytes") return `${to.name}(${text})`;
  if (from.kind !== "int") {
    const carrier = carrierOf(from);
    const cast = from === PRICE ? "Price.unwrap" : carrier.name;
    return convert(from === BOOL ? `(${text} ? 1 : 0)` : `${cast}(${text})`, carrier, to);
  }
  if (to === BOOL) return `(${text} & 1 != 0)`;
  const number = convert(text, from, carrierOf(to));
  return to === PRICE ? `Price.wrap(${number})` : to === COLOUR ? `Colour(${number} % 3)` : `${to.name}(${number})`;
}

/** The integer type that holds the same bits. */
export function carrierOf(type: Type): IntType {
  if (type.kind === "int") return type;
  if (type === PRICE) return int(true, 64);
  return int(false, type.kind === "fixedBytes" ? type.bits : type === ADDRESS ? 160 : 8);
}

export function abiName(type: Type): string {
  if (type.kind === "struct") return `(${type.members.map(abiName)})`;
  if (type.kind === "array") return `${abiName(type.element)}[${type.length ?? ""}]`;
  return type === COLOUR || type === PRICE ? carrierOf(type).name : type.name;
}
