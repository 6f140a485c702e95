/**
 * Checks finished bytes against the IR that they were made from, without running them; see docs/validation.md.
 * Nothing in this folder may share logic with the back end, or a fault in it would hide itself.
 */
import type { Program } from "../ir/program";
import { InternalError, assert } from "../support/errors";
import type { FinishedCode, Target } from "./finished-code";
import { Image } from "./image";
import type { ValidationLevel } from "./level";
import { Walker } from "./walker";
import type { Witness } from "./witness";

export class Validator {
  private walker: Walker;

  constructor(
    private readonly target: Target,
    private readonly level: ValidationLevel,
  ) {
    this.walker = new Walker(target.fork);
  }

  /** Throws an `InternalError` unless the code does what the program says. */
  check(program: Program, code: FinishedCode, witness: Witness): void {
    const mayBeBrief =
      this.level === "control" && !program.isOptimised && witness.memoryStart === program.object.reservedMemory;
    // Without values the walk loses track of what is parked in memory, so only a full one can find code wrong.
    if (mayBeBrief && this.objection(program, code, witness, false) === null) return;
    const objection = this.objection(program, code, witness, true);
    if (objection !== null)
      throw new InternalError(`the code of \`${program.object.name}\` fails validation: ${objection}`);
  }

  private objection(program: Program, code: FinishedCode, witness: Witness, tracksValues: boolean): string | null {
    const { object, entry } = program;
    try {
      const image = new Image(object, code, witness, this.target);
      assert(image.offsetOf(entry) === image.entryOffset(object), "the code does not begin with its entry function");
      this.walker.checkProgram(program, image, tracksValues);
      return null;
    } catch (error) {
      // The old one stopped halfway along a path.
      this.walker = new Walker(this.target.fork);
      if (error instanceof InternalError) return error.message;
      throw error;
    }
  }
}
