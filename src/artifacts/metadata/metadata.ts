import { toHex } from "../../support/bytes";
import type { ContractDefinition, SourceUnit } from "../../syntax/tree";
import type { AbiEntry, JsonObject } from "../formats";
import { cborTail } from "./cbor-tail";
import { base58, ipfsHash, type Sha256 } from "./ipfs";
import { swarmHash } from "./swarm";

export interface MetadataOptions {
  readonly compilerVersion: string;
  /** Solstice's own version, a byte for each of its three numbers. */
  readonly release: Uint8Array;
  /** All that is needed to repeat the compilation, but for the target. */
  readonly settings: JsonObject;
  readonly appendCbor: boolean;
  readonly bytecodeHash: "ipfs" | "bzzr1" | "none";
  readonly useLiteralContent: boolean;
  readonly keccak256: (data: Uint8Array) => string;
  readonly sha256: Sha256;
}

export interface ContractInterface {
  abi: AbiEntry[];
  devdoc: JsonObject;
  userdoc: JsonObject;
}

/** Writes the metadata of a compilation's contracts. Each source is hashed once, when a contract first needs it. */
export class MetadataWriter {
  private readonly encoder = new TextEncoder();
  private readonly sourceEntries = new Map<SourceUnit, string>();

  constructor(private readonly options: MetadataOptions) {}

  /** @param units The contract's source and all that it imports. Unrelated files must not change the metadata. */
  text(contract: ContractDefinition, units: readonly SourceUnit[], output: ContractInterface): string {
    const head = asciiJson({
      compiler: { version: this.options.compilerVersion },
      language: "Solidity",
      output,
      settings: { compilationTarget: { [contract.file.name]: contract.name }, ...this.options.settings },
    });
    const sources = units.map((unit) => this.sourceEntry(unit));
    return `${head.slice(0, -1)},"sources":{${sources.join(",")}},"version":1}`;
  }

  /** The last bytes of the deployed code. There is no `solc` key: the code must not pass for solc's. */
  trailer(metadata: () => string): Uint8Array {
    const { appendCbor, bytecodeHash, release } = this.options;
    if (!appendCbor) return new Uint8Array(0);
    const compiler = ["solstice", release] as const;
    if (bytecodeHash === "none") return cborTail([compiler]);
    return cborTail([[bytecodeHash, this.hash(this.encoder.encode(metadata()))], compiler]);
  }

  private sourceEntry(unit: SourceUnit): string {
    let entry = this.sourceEntries.get(unit);
    if (entry !== undefined) return entry;
    const { name, content } = unit.file;
    const bytes = this.encoder.encode(content);
    const { useLiteralContent } = this.options;
    const description = {
      content: useLiteralContent ? content : undefined,
      keccak256: `0x${this.options.keccak256(bytes)}`,
      license: unit.license,
      urls: useLiteralContent ? undefined : [this.url(bytes)],
    };
    entry = `${asciiJson(name)}:${asciiJson(description)}`;
    this.sourceEntries.set(unit, entry);
    return entry;
  }

  /** Only on the network that holds the metadata: a Swarm hash costs four times the file's Keccak hash. */
  private url(bytes: Uint8Array): string {
    const hash = this.hash(bytes);
    return this.options.bytecodeHash === "bzzr1" ? `bzz-raw://${toHex(hash)}` : `dweb:/ipfs/${base58(hash)}`;
  }

  private hash(bytes: Uint8Array): Uint8Array {
    return this.options.bytecodeHash === "bzzr1" ? swarmHash(bytes) : ipfsHash(bytes, this.options.sha256);
  }
}

/** Escapes as solc does, so that tools which write the metadata out again get the same hash. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
