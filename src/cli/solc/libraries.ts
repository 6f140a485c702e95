import { keccak256Hex } from "../../support/keccak";
import { CommandError } from "../command-error";
import { readText } from "../host/files";

/** Reads the values of `--libraries`: `file:Name=address` entries between commas or spaces, or a file of them. */
export function readLibraries(values: readonly string[]): Record<string, Record<string, string>> {
  const libraries: Record<string, Record<string, string>> = Object.create(null);
  const text = values.map((value) => readText(value) ?? value).join(" ");
  const entries = text.replace(/\s*=\s*/g, "=").match(/[^\s,]+/g) ?? [];
  for (const entry of entries) {
    // Older scripts have a colon before the address.
    const [, source = "", name, address] = /^(?:([^=]*):)?([^:=]+)[=:]([^:=]*)$/.exec(entry) ?? [];
    if (name === undefined)
      throw new CommandError(`"${entry}" in --libraries is neither a file nor of the form FILE:NAME=ADDRESS.`);
    checkAddress(address, name);
    libraries[source] ??= Object.create(null);
    if (name in libraries[source]) throw new CommandError(`--libraries gives ${name} more than one address.`);
    libraries[source][name] = address;
  }
  return libraries;
}

function checkAddress(address: string, library: string): void {
  if (!/^0x[0-9a-fA-F]{40}$/.test(address))
    throw new CommandError(`The address of ${library} must be 0x and 40 hexadecimal digits, not "${address}".`);
  const digits = address.slice(2);
  if (!/[a-f]/.test(digits) || !/[A-F]/.test(digits)) return;
  const hash = keccak256Hex(digits.toLowerCase());
  const checksummed = digits
    .toLowerCase()
    .replace(/[a-f]/g, (digit, at) => (hash[at] >= "8" ? digit.toUpperCase() : digit));
  if (checksummed !== digits)
    throw new CommandError(
      `The address of ${library} fails its checksum. If its digits are right, write 0x${checksummed}.`,
    );
}
