import { keccak256Hex } from "../../support/keccak";

/** As many characters as an address has hexadecimal digits. */
export const PLACEHOLDER_LENGTH = 40;

/** What stands in hexadecimal code for the address of the library `source:Name` until it is linked. */
export function libraryPlaceholder(qualifiedName: string): string {
  return `__$${keccak256Hex(qualifiedName).slice(0, 34)}$__`;
}
