/** How the entries of an ABI are written, for people and for selectors. */
import type { AbiEntry, AbiParameter } from "../artifacts/formats";

/** `transfer(address,uint256)`. */
export function signatureOf({ name, type, inputs = [] }: AbiEntry): string {
  return `${name ?? type}(${inputs.map(canonicalType)})`;
}

export function canonicalType({ type, components }: AbiParameter): string {
  return components ? `(${components.map(canonicalType)})${type.slice("tuple".length)}` : type;
}

/** `transfer(address to, uint256 amount)`. */
export function describeEntry({ name, type, inputs = [] }: AbiEntry): string {
  return `${name ?? type}(${inputs.map(describeParameter).join(", ")})`;
}

export function describeParameter(parameter: AbiParameter): string {
  return `${canonicalType(parameter)} ${parameter.name}`.trimEnd();
}

/** Functions, `receive` and `fallback`. */
export function callablesOf(abi: readonly AbiEntry[]): AbiEntry[] {
  return abi.filter(({ type }) => type === "function" || type === "receive" || type === "fallback").map(withCalldata);
}

/** A fallback has no parameters in the ABI, but whoever calls it chooses the data. */
function withCalldata(entry: AbiEntry): AbiEntry {
  if (entry.type !== "fallback") return entry;
  return { ...entry, inputs: [{ name: "data", type: "bytes", internalType: "bytes" }] };
}

export function constructorOf(abi: readonly AbiEntry[]): AbiEntry {
  return abi.find(({ type }) => type === "constructor") ?? { type: "constructor", stateMutability: "nonpayable" };
}

export function isPayable({ stateMutability }: AbiEntry): boolean {
  return stateMutability === "payable";
}

export function onlyReads({ stateMutability }: AbiEntry): boolean {
  return stateMutability === "view" || stateMutability === "pure";
}

/** The parts of an array's type; undefined for any other. */
export function arrayShape(parameter: AbiParameter): { element: AbiParameter; length?: number } | undefined {
  const [, type, length] = /^(.*)\[(\d*)\]$/.exec(parameter.type) ?? [];
  if (type === undefined) return undefined;
  return { element: { ...parameter, type }, length: length === "" ? undefined : Number(length) };
}
