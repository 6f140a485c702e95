import { symlinkSync } from "node:fs";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { CHECKOUT, Sandbox } from "../cli/sandbox";

/** A project beside a copy of the built package, whose checker only does as scripted-worker.cjs is told. */
export class ScriptedPackage extends Sandbox {
  constructor(context: TestContext, files: Record<string, string | Buffer> = {}, { hasSolver = true } = {}) {
    super(context, files);
    this.copy(join(CHECKOUT, "dist"), ".package/dist");
    this.copy(join(__dirname, "scripted-worker.cjs"), ".package/dist/checker-worker.js");
    if (hasSolver) symlinkSync(join(CHECKOUT, "node_modules"), this.path(".package/node_modules"));
    this.script([]);
  }

  script(steps: unknown[]): void {
    const text = JSON.stringify(steps, (_, value) => (typeof value === "bigint" ? `${value}n` : value));
    this.write({ ".package/script.json": text });
  }

  override run(args: string | string[], options: Parameters<Sandbox["run"]>[1] = {}) {
    const env = { CHECKER_SCRIPT: this.path(".package/script.json"), ...options.env };
    return super.run(args, { command: this.path(".package/dist/solstice.js"), ...options, env });
  }
}
