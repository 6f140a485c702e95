// Builds dist/. With --quick there are no type declarations and no code cache.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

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

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand()]);
if (!quick)
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });

async function buildLibrary() {
  const sharedIndex = plugin("shared-index", /^\.\.?\/index$/, () => ({ path: "./index.js", external: true }));
  await Promise.all([
    bundle("src/index.ts", "dist/index.js"),
    ...MODULES.filter(({ source }) => existsSync(source)).map(({ source, exportsDefault }) =>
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

  const id = createHash("sha256").update(readFileSync("dist/command.js")).digest("hex").slice(0, 16);
  const define = { BUNDLE_ID: JSON.stringify(id), USE_CODE_CACHE: String(!quick) };
  await Promise.all([
    bundle("src/cli/start/launcher.ts", "dist/solstice.js", { define, banner: { js: "#!/usr/bin/env node" } }),
    bundle("src/cli/start/worker.ts", "dist/worker.js", { define }),
    ...[...subcommands].map(([source, file]) => bundle(source, file)),
  ]);
  chmodSync("dist/solstice.js", 0o755);
  copyFileSync("src/cli/start/warm-up.sol", "dist/warm-up.sol");
  if (!quick) takeCodeCache();
}

/** The command writes its code cache on its first run. That one is shipped, for users whose V8 is the same. */
function takeCodeCache() {
  execFileSync(process.execPath, ["dist/solstice.js", "--version"], {
    env: { ...process.env, XDG_CACHE_HOME: "dist" },
  });
  for (const name of readdirSync("dist/solstice")) renameSync(join("dist/solstice", name), join("dist", name));
  rmSync("dist/solstice", { recursive: true });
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
    logLevel: "warning",
    ...options,
  });
}

function plugin(name, filter, resolve) {
  return { name, setup: (builder) => builder.onResolve({ filter }, resolve) };
}
