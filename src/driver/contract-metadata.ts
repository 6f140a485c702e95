import { sha256 } from "@noble/hashes/sha2";
import type { JsonObject } from "../artifacts/formats";
import { MetadataWriter } from "../artifacts/metadata/metadata";
import { FORK_NAMES } from "../evm/forks";
import { sortedDictionary } from "../support/dictionary";
import { compareText } from "../support/order";
import { longVersion, SOLSTICE_VERSION } from "./identity";
import { keccak256Hex } from "../support/keccak";
import type { Settings } from "./request";
import type { Session } from "./session";

export function metadataWriter({ language, options, request: { settings } }: Session): MetadataWriter {
  return new MetadataWriter({
    compilerVersion: longVersion(language.version),
    release: Uint8Array.from(SOLSTICE_VERSION.split("."), (part) => parseInt(part, 10)),
    settings: recordedSettings(settings),
    appendCbor: settings.appendCbor,
    bytecodeHash: settings.bytecodeHash,
    useLiteralContent: settings.useLiteralContent,
    keccak256: options.keccak256 ?? keccak256Hex,
    sha256: options.sha256 ?? sha256,
  });
}

/** In solc's form: keys in order, and the rarer settings only where they are not the default. */
function recordedSettings(settings: Settings): JsonObject {
  return {
    debug: settings.revertStrings === "default" ? undefined : { revertStrings: settings.revertStrings },
    evmVersion: FORK_NAMES[settings.fork],
    experimental: settings.experimental || undefined,
    extensions: settings.extensions || undefined,
    libraries: sortedDictionary(
      Array.from(settings.libraries, ([name, address]) => [name, `0x${address.toString(16).padStart(40, "0")}`]),
    ),
    metadata: {
      appendCBOR: settings.appendCbor ? undefined : false,
      bytecodeHash: settings.bytecodeHash,
      useLiteralContent: settings.useLiteralContent || undefined,
    },
    optimizer: { enabled: settings.optimise, runs: settings.runs },
    remappings: [...new Set(settings.remappings.map((r) => `${r.context}:${r.prefix}=${r.target}`))].sort(compareText),
    viaIR: settings.viaIR || undefined,
  };
}
