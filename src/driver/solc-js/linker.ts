import type { ByteRange } from "../../artifacts/formats";
import { libraryPlaceholder, PLACEHOLDER_LENGTH } from "../../artifacts/code/placeholders";

/** Addresses by `source:Name`, or by source name and then by library name. */
export type LibraryAddresses = Record<string, string | Record<string, string>>;

const PLACEHOLDER = /__(.{36})__/g;

/** Replaces the placeholders of the given libraries in hexadecimal code, and leaves the others. */
export function linkBytecode(bytecode: string, libraries: LibraryAddresses): string {
  const addresses = new Map<string, string>();
  const add = (qualifiedName: string, address: unknown): void => {
    if (typeof address !== "string" || !/^0x[0-9a-fA-F]{0,40}$/.test(address))
      throw new Error(`The address of the library ${qualifiedName} must be "0x" and up to 40 hexadecimal digits.`);
    const digits = address.slice(2).padStart(PLACEHOLDER_LENGTH, "0");
    for (const name of [qualifiedName, qualifiedName.slice(qualifiedName.lastIndexOf(":") + 1)])
      addresses.set(libraryPlaceholder(name), digits).set(namedPlaceholder(name), digits);
  };
  for (const [key, entry] of Object.entries(libraries)) {
    if (typeof entry !== "object" || entry === null) add(key, entry);
    else for (const [name, address] of Object.entries(entry)) add(`${key}:${name}`, address);
  }
  return bytecode.replace(PLACEHOLDER, (placeholder) => addresses.get(placeholder) ?? placeholder);
}

/** Where the placeholders are, in bytes, by the text between their underscores. */
export function findLinkReferences(bytecode: string): Record<string, ByteRange[]> {
  const references = new Map<string, ByteRange[]>();
  for (const match of bytecode.matchAll(PLACEHOLDER)) {
    const label = match[1].replace(/_+$/, "");
    if (!references.has(label)) references.set(label, []);
    references.get(label)!.push({ start: match.index / 2, length: PLACEHOLDER_LENGTH / 2 });
  }
  return Object.fromEntries(references);
}

/** The form that solc wrote before 0.5. */
function namedPlaceholder(name: string): string {
  return `__${name.slice(0, PLACEHOLDER_LENGTH - 4)}`.padEnd(PLACEHOLDER_LENGTH, "_");
}
