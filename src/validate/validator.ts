/**
 * Checks finished bytes against the IR that they were made from, without running them; see docs/validation.md.
 * Nothing in this folder may share logic with the back end, or a fault in it would hide itself.
 */
import type { Program } from "../ir/program";
import { InternalError, assert } from "../support/errors";
import type { FinishedCode, Target } from "./finished-code";
import { Image } from "./image";
import { Walker } from "./walker";
import type { Witness } from "./witness";

/** Throws an `InternalError` unless the code does just what the program says. */
export class Validator {
  private walker: Walker;

  constructor(private readonly target: Target) {
    this.walker = new Walker(target.fork);
  }

  check(program: Program, code: FinishedCode, witness: Witness): void {
    const { object, entry } = program;
    try {
      const image = new Image(object, code, witness, this.target);
      assert(image.offsetOf(entry) === image.entryOffset(object), "the code does not begin with its entry function");
      this.walker.checkProgram(program, image);
    } catch (error) {
      // The old one stopped halfway along a path, and other objects are still to come.
      this.walker = new Walker(this.target.fork);
      if (!(error instanceof InternalError)) throw error;
      throw new InternalError(`the code of \`${object.name}\` fails validation: ${error.message}`);
    }
  }
}
