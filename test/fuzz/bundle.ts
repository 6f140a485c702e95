/** Loads a module as one bundle: twice as quick as through tsx, open to patches, and simple to measure. */
import { build, type Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { runInThisContext } from "node:vm";

export const ROOT = join(__dirname, "../..");
const FILENAME = "solstice-bundle.js";

/** Replaces the one occurrence of `from` in a file, in the bundle only. */
export interface Patch {
  file: string;
  from: string;
  to: string;
}

export interface Token {
  /** From the project's root. */
  file: string;
  line: number;
  text: string;
  /** In the bundle. */
  offset: number;
}

export class Bundle {
  private session: Session | undefined;

  private constructor(
    private readonly code: string,
    private readonly map: string,
  ) {}

  static async of(entry: string, patch?: Patch): Promise<Bundle> {
    const { outputFiles } = await build({
      entryPoints: [entry],
      outfile: join(ROOT, FILENAME),
      bundle: true,
      write: false,
      platform: "node",
      packages: "external",
      sourcemap: "external",
      sourcesContent: false,
      logLevel: "silent",
      banner: { js: "(function (module, require, __filename) {" },
      footer: { js: "})" },
      plugins: patch ? [patching(patch)] : [],
    });
    const [map, code] = outputFiles;
    return new Bundle(code.text, map.text);
  }

  load<Exports>(): Exports {
    const module = { exports: {} };
    runInThisContext(this.code, { filename: FILENAME })(module, require, __filename);
    return module.exports as Exports;
  }

  /** Call it before `load`. */
  async startCoverage(): Promise<void> {
    this.session = new Session();
    this.session.connect();
    await this.session.post("Profiler.enable");
    await this.session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  }

  /** Which characters of the code have run since the last time this was asked. */
  async takeCoverage(): Promise<Uint8Array> {
    const { result } = await this.session!.post("Profiler.takePreciseCoverage");
    const ranges = result.find(({ url }) => url === FILENAME)!.functions.flatMap((fn) => fn.ranges);
    // The ranges nest, and the innermost decides.
    ranges.sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
    const hasRun = new Uint8Array(this.code.length);
    for (const { count, startOffset, endOffset } of ranges) hasRun.fill(Math.min(count, 1), startOffset, endOffset);
    return hasRun;
  }

  /** Each name, keyword and number in the code. Comments and types have none. */
  tokens(): Token[] {
    const map = new SourceMap(JSON.parse(this.map));
    const tokens: Token[] = [];
    let start = 0;
    for (const [line, source] of this.code.split("\n").entries()) {
      for (const { index, 0: text } of source.replace(/\/\/.*/, "").matchAll(/\w+/g)) {
        const entry = map.findEntry(line, index);
        if (!("originalLine" in entry) || entry.generatedLine !== line || entry.generatedColumn !== index) continue;
        tokens.push({ file: entry.originalSource, line: entry.originalLine + 1, text, offset: start + index });
      }
      start += source.length + 1;
    }
    return tokens;
  }
}

export function patched({ file, from, to }: Patch): string {
  const parts = readFileSync(join(ROOT, file), "utf8").split(from);
  if (parts.length !== 2) throw new Error(`${file} should contain \`${from}\` once; bring the patch up to date.`);
  return parts.join(to);
}

function patching(patch: Patch): Plugin {
  const contents = patched(patch);
  return {
    name: "patch",
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => (path === join(ROOT, patch.file) ? { contents, loader: "ts" } : null)),
  };
}
