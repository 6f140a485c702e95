/** A temporary folder in which to run the built command. These tests need `npm run build` first. */
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { TestContext } from "node:test";

export const CHECKOUT = join(__dirname, "../..");
export const COMMAND = join(CHECKOUT, "dist/solstice.js");

export function solidity(body: string, range = "^0.8.0"): string {
  return `// SPDX-License-Identifier: MIT\npragma solidity ${range};\n${body}\n`;
}

/** A contract whose function `value()` returns the expression. */
export function returning(name: string, expression: string | number): string {
  return `contract ${name} { function value() public pure returns (uint256) { return ${expression}; } }`;
}

export class Sandbox {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "solstice-")));

  constructor(context: TestContext, files: Record<string, string | Buffer> = {}) {
    context.after(() => rmSync(this.root, { recursive: true, force: true }));
    this.write(files);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Record<string, string | Buffer>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  copy(path: string, name: string): void {
    cpSync(path, this.path(name), { recursive: true });
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  json(name: string) {
    return JSON.parse(this.read(name));
  }

  /** The files under a folder, without the build cache. */
  list(folder: string): string[] {
    const names = readdirSync(this.path(folder), { recursive: true, encoding: "utf8" });
    return names
      .filter((name) => !name.startsWith(".cache") && statSync(this.path(join(folder, name))).isFile())
      .sort();
  }

  run(args: string | string[], { input = "" as string | Buffer, cwd = ".", env = {}, command = COMMAND } = {}) {
    const words = typeof args === "string" ? args.split(" ") : args;
    const options = { cwd: this.path(cwd), input, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
    return spawnSync(process.execPath, [command, ...words], {
      ...options,
      encoding: "utf8",
      input: Buffer.from(input),
    });
  }

  /** Gives standard output. */
  succeed(...args: Parameters<Sandbox["run"]>): string {
    const { status, stdout, stderr } = this.run(...args);
    assert.equal(status, 0, stderr);
    return stdout;
  }

  /** Gives standard error. */
  fail(...args: Parameters<Sandbox["run"]>): string {
    const { status, stdout, stderr } = this.run(...args);
    assert.equal(status, 1, stdout + stderr);
    assert.equal(stdout, "");
    assert.doesNotMatch(stderr, /\n\s+at /);
    return stderr;
  }

  start(args: string) {
    return spawn(process.execPath, [COMMAND, ...args.split(" ")], { cwd: this.root });
  }
}
