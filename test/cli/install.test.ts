/** Installs the package as users do. npm takes what it can from its cache, and the rest from the registry. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { valueOf } from "./deploy";
import { CHECKOUT, returning, Sandbox, solidity } from "./sandbox";

const USER_PROJECT = {
  "user/package.json": "{}",
  "user/contracts/A.sol": solidity(returning("A", 7)),
  "user/required.cjs": `
    const solc = require("solstice");
    const wrapped = require("solstice/wrapper")(require("solstice/soljson"));
    console.log(typeof solc.compile, typeof require("solstice/linker").linkBytecode, wrapped.version() === solc.version());`,
  "user/imported.mjs": `
    import solc, { compile, forVersion } from "solstice";
    import { linkBytecode } from "solstice/linker";
    console.log(solc.compile === compile, typeof linkBytecode, forVersion("0.8.26").version().slice(0, 6));`,
  "user/typed.mts": `
    import { compileObject, type StandardInput } from "solstice";
    import wrapper from "solstice/wrapper";
    export const wrap: (...args: never[]) => unknown = wrapper;
    const input: StandardInput = { language: "Solidity", sources: {} };
    export const message: string | undefined = compileObject(input).errors?.[0].message;
    // @ts-expect-error: there is no such language
    compileObject({ language: "Vyper", sources: {} });`,
};

/** Without the variables that `npm test` sets, which would point a nested npm at this checkout. */
function execute(cwd: string, program: string, ...args: string[]): string {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

function copySources(box: Sandbox): string {
  const filter = (path: string) => !/^(\.git|dist|build|test)$|node_modules/.test(relative(CHECKOUT, path));
  cpSync(CHECKOUT, box.path("source"), { recursive: true, filter });
  return box.path("source");
}

async function installAndUse(box: Sandbox, specifier: string): Promise<void> {
  const user = box.path("user");
  execute(user, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  assert.match(execute(user, join(user, "node_modules/.bin/solstice"), "build"), /Compiled 1 file/);
  assert.equal(await valueOf(box.json("user/build/contracts/A.sol/A.json").bytecode), 7n);
  assert.equal(execute(user, process.execPath, "required.cjs"), "function function true\n");
  assert.equal(execute(user, process.execPath, "imported.mjs"), "true function 0.8.26\n");
}

test("installs from the tarball, with types", async (t) => {
  const box = new Sandbox(t, USER_PROJECT);
  const source = copySources(box);
  symlinkSync(join(CHECKOUT, "node_modules"), join(source, "node_modules"));
  const tarball = execute(source, "npm", "pack", "--silent").trim().split("\n").at(-1)!;
  await installAndUse(box, join(source, tarball));
  const tsc = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  execute(
    box.path("user"),
    process.execPath,
    tsc,
    "--noEmit",
    "--strict",
    "--module",
    "node16",
    "--lib",
    "es2022",
    "typed.mts",
  );
});

test("installs from a git URL", async (t) => {
  const box = new Sandbox(t, USER_PROJECT);
  const source = copySources(box);
  execute(source, "git", "init");
  execute(source, "git", "add", ".");
  execute(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--no-gpg-sign",
    "-m",
    "Snapshot",
  );
  await installAndUse(box, `git+${pathToFileURL(source)}`);
});
