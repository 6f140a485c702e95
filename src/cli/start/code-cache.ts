/**
 * Keeps V8's bytecode for the command's bundle between runs.
 *
 * V8 checks only the length of the source, and runs damaged bytecode unawares. So the file's name holds the bundle's
 * hash and V8's own tag, and the file holds the data twice: comparing the halves is cheaper than loading a hash function.
 */
import { accessSync, constants, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { writeWhole } from "../host/files";

/** Each release of Solstice and of Node leaves a file. */
const MOST_FILES = 8;

export class CodeCache {
  private readonly name: string;

  /** @param packageFolder Holds the cache that the package was built with, which suits one V8 only. */
  constructor(
    private readonly packageFolder: string,
    bundleId: string,
  ) {
    this.name = `${bundleId}-${cachedDataVersionTag().toString(16)}.cache`;
  }

  read(): Buffer | undefined {
    const folder = userCacheFolder();
    return (
      readIntact(join(this.packageFolder, this.name)) ?? (folder ? readIntact(join(folder, this.name)) : undefined)
    );
  }

  /** Calls `produce` only if there is somewhere to keep the result. The command works without, so nothing fails. */
  write(produce: () => Buffer): void {
    const folder = userCacheFolder();
    if (!folder) return;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      accessSync(folder, constants.W_OK);
      const data = produce();
      writeWhole(new Map([[join(folder, this.name), Buffer.concat([data, data])]]));
      removeOldest(folder);
    } catch {
      return;
    }
  }
}

function removeOldest(folder: string): void {
  const paths = readdirSync(folder).flatMap((name) => (name.endsWith(".cache") ? join(folder, name) : []));
  paths.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const path of paths.slice(MOST_FILES)) rmSync(path, { force: true });
}

function readIntact(path: string): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const data = file.subarray(0, file.length >> 1);
    return data.length > 0 && data.equals(file.subarray(data.length)) ? data : undefined;
  } catch {
    return undefined;
  }
}

function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const root = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, ".cache"));
  return root && join(root, "solstice");
}
