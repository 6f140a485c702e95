// Builds dist/. With --quick there are no type declarations and no code cache.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildPlayground } from "./build-playground.mjs";
import { writeLicences } from "./licences.mjs";

const quick = process.argv.includes("--quick");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** The package's modules beside its main entry. Each shares dist/index.js rather than holding a compiler. */
const MODULES = [
  { source: "src/linker.ts" },
  { source: "src/wrapper.ts", exportsDefault: true },
  { source: "src/soljson.ts" },
  { source: "src/hardhat/hardhat2.ts" },
  { source: "src/hardhat/hardhat3.ts", exportsDefault: true },
];

/** The model checker: what a compilation loads on demand, and where each of its threads starts. */
const CHECKER = {
  "dist/checker.js": "src/cli/checker/checker.ts",
  "dist/checker-supervisor.js": "src/cli/checker/supervisor.ts",
  "dist/checker-worker.js": "src/cli/checker/checker-worker.ts",
  "dist/solver.js": "src/cli/checker/solver-worker.ts",
};

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand(), buildPlayground()]);
if (!quick) buildDeclarations();

async function buildLibrary() {
  const sharedIndex = plugin("shared-index", /^\.\.?\/index$/, () => ({ path: "./index.js", external: true }));
  await Promise.all([
    bundle("src/index.ts", "dist/index.js"),
    ...MODULES.map(({ source, exportsDefault }) =>
      bundle(source, `dist/${basename(source, ".ts")}.js`, {
        external: ["hardhat", "hardhat/*"],
        plugins: [sharedIndex],
        footer: { js: exportsDefault ? "module.exports = module.exports.default;" : "" },
      }),
    ),
  ]);
}

async function buildCommand() {
  // Each `import("./NAME/command")` in the table of subcommands becomes a bundle of its own, dist/NAME.js.
  const subcommands = new Map();
  const onDemand = plugin("on-demand", /^\.\/[\w-]+\/command$/, ({ kind, path, resolveDir }) => {
    if (kind !== "dynamic-import") return undefined;
    const file = `${basename(dirname(path))}.js`;
    subcommands.set(join(resolveDir, `${path}.ts`), `dist/${file}`);
    return { path: `./${file}`, external: true };
  });
  await bundle("src/cli/main.ts", "dist/command.js", { plugins: [onDemand], supported: { "dynamic-import": false } });
  const code = escapeToAscii(readFileSync("dist/command.js", "utf8"));
  writeFileSync("dist/command.js", code);

  const id = createHash("sha256").update(code).digest("hex").slice(0, 16);
  const define = { BUNDLE_ID: JSON.stringify(id), USE_CODE_CACHE: String(!quick) };
  const bundles = await Promise.all([
    bundle("src/cli/start/launcher.ts", "dist/solstice.js", { define, banner: { js: "#!/usr/bin/env node" } }),
    bundle("src/cli/start/worker.ts", "dist/worker.js", { define }),
    ...[...subcommands].map(([source, file]) => bundle(source, file)),
    ...Object.entries(CHECKER).map(([file, source]) => bundle(source, file)),
  ]);
  writeLicences("dist/licences.txt", bundles);
  chmodSync("dist/solstice.js", 0o755);
  copyFileSync("src/cli/start/warm-up.sol", "dist/warm-up.sol");
  if (!quick) takeCodeCache();
}

/** ASCII is read without decoding. esbuild escapes strings itself, but not comments or regular expressions. */
function escapeToAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The command writes its code cache on its first run. That one is shipped, for users whose V8 is the same. */
function takeCodeCache() {
  execFileSync(process.execPath, ["dist/solstice.js", "--version"], {
    env: { ...process.env, XDG_CACHE_HOME: "dist" },
  });
  for (const name of readdirSync("dist/solstice")) renameSync(join("dist/solstice", name), join("dist", name));
  rmSync("dist/solstice", { recursive: true });
}

/** A module whose default export becomes `module.exports` is declared so too. */
function buildDeclarations() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
  for (const { source } of MODULES.filter(({ exportsDefault }) => exportsDefault)) {
    const path = source.replace(/^src(.*)\.ts$/, "dist/types$1.d.ts");
    const declaration = readFileSync(path, "utf8")
      .replace(/^export \{ (\w+) as default \} (from .*)/m, "import { $1 } $2\nexport = $1;")
      .replace(/^export default (\w+);/m, "export = $1;");
    writeFileSync(path, declaration);
  }
}

function bundle(source, outfile, options = {}) {
  return build({
    entryPoints: [source],
    outfile,
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    minifySyntax: true,
    metafile: true,
    logLevel: "warning",
    ...options,
  });
}

function plugin(name, filter, resolve) {
  return { name, setup: (builder) => builder.onResolve({ filter }, resolve) };
}
