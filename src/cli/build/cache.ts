/**
 * The results of earlier builds, one file for each source, named by a hash of all that they depend on: the compiler,
 * the settings, and the text of the source and its imports. So an entry is never stale, and builds need no lock.
 */
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isFolder, statOf, writeWhole } from "../host/files";
import { sha256 } from "../host/hash";
import type { SourceResult } from "./compile-sources";
import { closureOf, type Source } from "./project";

/** A hash of the running compiler's code, which the launcher supplies. */
declare const BUNDLE_ID: string;

/** How many entries are kept beside those of the last build, so that undoing an edit costs nothing. */
const SPARE_ENTRIES = 256;

export class BuildCache {
  private readonly digests = new Map<Source, string>();
  private readonly used = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly settings: object,
  ) {}

  keyOf(source: Source, languageVersion: string): string {
    const inputs = [...closureOf([source]).keys()].map((input) => [
      input.name,
      this.digestOf(input),
      ...input.missing.keys(),
    ]);
    const key = hexHash(JSON.stringify([BUNDLE_ID, languageVersion, this.settings, inputs]));
    this.used.add(key);
    return key;
  }

  /** An entry's first line is a hash of its key and the rest. One that does not match is as good as absent. */
  read(key: string): SourceResult | undefined {
    try {
      const [checksum, json] = readFileSync(join(this.folder, key), "utf8").split("\n");
      return checksum === hexHash(key + json) ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A cache that cannot be written only makes the next build slower, so this never fails. */
  write(results: ReadonlyMap<string, SourceResult>): void {
    const entries = [...results].map(([key, result]): [string, string] => {
      const json = JSON.stringify(result);
      return [join(this.folder, key), `${hexHash(key + json)}\n${json}`];
    });
    try {
      writeWhole(new Map(entries));
      if (entries.length > 0 && isFolder(this.folder)) this.prune();
    } catch {
      return;
    }
  }

  private prune(): void {
    const spare = readdirSync(this.folder).filter((name) => /^[0-9a-f]{64}$/.test(name) && !this.used.has(name));
    if (spare.length <= SPARE_ENTRIES) return;
    const dated = spare.map((name) => ({ name, time: statOf(join(this.folder, name))?.mtimeMs ?? 0 }));
    for (const { name } of dated.sort((a, b) => b.time - a.time).slice(SPARE_ENTRIES))
      rmSync(join(this.folder, name), { force: true });
  }

  private digestOf(source: Source): string {
    if (!this.digests.has(source)) this.digests.set(source, hexHash(source.content));
    return this.digests.get(source)!;
  }
}

function hexHash(data: Uint8Array | string): string {
  return sha256(data).toString("hex");
}
