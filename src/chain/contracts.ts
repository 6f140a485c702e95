/** Questions about the contracts of a build. */
import { libraryPlaceholder } from "../artifacts/code/placeholders";
import { fromHex } from "../support/bytes";
import type { Hex } from "./accounts";
import type { Build, BuiltContract, Code } from "./build";

export function isDeployable(contract: BuiltContract): boolean {
  return contract.creation.object !== "";
}

/** The one that a user most likely means: the last that can be deployed, and a library only if there is no other. */
export function mainContract(contracts: readonly BuiltContract[]): BuiltContract | undefined {
  const deployable = contracts.filter(isDeployable);
  return deployable.findLast(({ isLibrary }) => !isLibrary) ?? deployable.at(-1);
}

export function contractWithId({ contracts }: Build, id: string): BuiltContract {
  return contracts.find((contract) => contract.id === id)!;
}

/** The ids of the libraries whose addresses the code needs. */
export function librariesOf({ linkReferences }: Code): string[] {
  return Object.entries(linkReferences).flatMap(([source, libraries]) =>
    Object.keys(libraries).map((name) => `${source}:${name}`),
  );
}

/** A library that is not given gets the address zero. */
export function link(code: Code, addresses: ReadonlyMap<string, Hex> = new Map()): string {
  return librariesOf(code).reduce(
    (hex, id) => hex.replaceAll(libraryPlaceholder(id), addresses.get(id)?.slice(2) ?? "0".repeat(40)),
    code.object,
  );
}

/** The creation or deployed code that bytes on the chain are, if any. */
export function codeRunningAs(bytes: Uint8Array, { contracts }: Build): Code | undefined {
  return contracts.flatMap(({ creation, deployed }) => [creation, deployed]).find((code) => isInstanceOf(bytes, code));
}

/** Whether bytes on the chain are this code: with its addresses and immutables filled in, and perhaps arguments after. */
export function isInstanceOf(bytes: Uint8Array, code: Code): boolean {
  if (code.object === "" || 2 * bytes.length < code.object.length) return false;
  return fromHex(link(code)).every((byte, at) => byte === 0 || byte === bytes[at]);
}
