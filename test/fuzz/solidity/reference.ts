import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version as SOLC_VERSION } from "solc/package.json";
import { type Compiler, solc } from "../../harness/compilers";
import { type Behaviour, type Build, behaviourOf } from "./builds";
import type { Program } from "./program";
import { loadQuickSolc } from "./quick-solc";

/** The errors that are solc's limits, not the program's faults. The last comes where a constructor always reverts. */
const BEYOND_SOLC =
  /^(CompilerError|YulException|UnimplementedFeatureError|InternalCompilerError|Exception|CodeGenerationError)/;
/** Raise it when `behaviourOf` records something else, so that stored answers are not used. */
const FORMAT = 2;

let quickSolc: Promise<Compiler> | undefined;

/** solc's answers. They cost more than the rest of a comparison, and never change, so they are kept on disk. */
export class Reference {
  constructor(private readonly folder: string) {}

  /** At the program's own settings, or null if that is beyond solc. */
  async of(program: Program, viaIR: boolean): Promise<Behaviour | null> {
    if (program.isBeyondSolc) return null;
    const behaviour = await this.at(program, { viaIR, optimise: program.optimise });
    // Via IR, solc needs its optimiser for all but the shallowest stacks.
    return behaviour ?? (viaIR && !program.optimise ? this.at(program, { viaIR, optimise: true }) : null);
  }

  async at(program: Program, build: Build): Promise<Behaviour | null> {
    const key = createHash("sha256")
      .update(JSON.stringify([SOLC_VERSION, FORMAT, program, build]))
      .digest("hex");
    const path = join(this.folder, `${key.slice(0, 32)}.json`);
    if (!existsSync(path)) {
      const compiler = program.language ? solc : await (quickSolc ??= loadQuickSolc());
      // Renaming is atomic, so another process that shares the folder sees a whole answer or none.
      const draft = `${path}.${randomUUID()}`;
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(draft, JSON.stringify(await behaviourOf(program, compiler, build)));
      renameSync(draft, path);
    }
    const behaviour: Behaviour = JSON.parse(readFileSync(path, "utf8"));
    return BEYOND_SOLC.test(behaviour.error ?? "") ? null : behaviour;
  }
}
