import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Main from "../main";
import { CodeCache } from "./code-cache";

/** Set by the build script: a hash of the bundle, and whether this build keeps a code cache. */
declare const BUNDLE_ID: string;
declare const USE_CODE_CACHE: boolean;

/** The command's bundle, loaded through the code cache. */
export class Bundle {
  exports!: typeof Main;
  private readonly cache = USE_CODE_CACHE ? new CodeCache(__dirname, BUNDLE_ID) : undefined;
  private readonly script: Script;

  constructor() {
    const filename = join(__dirname, "command.js");
    const source = `(function (module, require, __dirname, BUNDLE_ID) {${readFileSync(filename, "latin1")}\n})`;
    this.script = new Script(source, { filename, cachedData: this.cache?.read() });
    this.script.runInThisContext()(this, require, __dirname, BUNDLE_ID);
  }

  /** Writes the cache if there was none, or V8 refused it. */
  renewCache(): void {
    if (this.script.cachedDataRejected === false) return;
    this.cache?.write(() => {
      // V8 compiles a function when it first runs, so a cache taken before a compilation would hold almost nothing.
      this.exports.warmUp();
      return this.script.createCachedData();
    });
  }
}
