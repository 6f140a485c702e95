import { cpSync } from "node:fs";
import { build } from "esbuild";
import { writeLicences } from "./licences.mjs";
import { readExamples } from "./playground-examples.mjs";

const FOLDER = "dist/playground";

/** Builds the static page, as one flat folder. */
export async function buildPlayground() {
  cpSync("src/playground/static", FOLDER, { recursive: true });
  const bundle = await build({
    entryPoints: [
      { in: "src/playground/main.ts", out: "page" },
      { in: "src/playground/styles/page.css", out: "page" },
      { in: "src/playground/workers/compiler.ts", out: "compiler" },
      { in: "src/playground/workers/chain.ts", out: "chain" },
    ],
    outdir: FOLDER,
    define: { BUNDLED_EXAMPLES: JSON.stringify(readExamples()) },
    banner: { js: "/* Solstice's playground. The licences of all that it holds are in licences.txt. */" },
    alias: { "js-sha3": "./src/playground/small-keccak.ts" },
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    metafile: true,
    logLevel: "warning",
  });
  writeLicences(`${FOLDER}/licences.txt`, [bundle]);
}
