/** Changes single bytes of right code. Whatever the validator still accepts must still do what the original does. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Backend } from "../../src/backend/backend";
import { fitToStack } from "../../src/driver/fit-to-stack";
import { IrObject } from "../../src/ir/object";
import { Optimiser } from "../../src/optimise/optimiser";
import { PassRunner } from "../../src/optimise/pass-runner";
import { Validator } from "../../src/validate/validator";
import { Choices } from "../fuzz/choices";
import { firstDifference } from "../fuzz/failure";
import { generateIr } from "../fuzz/ir/generator";
import { Machine } from "../fuzz/ir/machine";
import { linked, runBytecode } from "../fuzz/ir/run-bytecode";

const PROGRAMS = 40;
const MUTANTS_EACH = 60;

function build(seed: number, optimise: boolean) {
  const { entry, fork, runs, inputs } = generateIr(new Choices(seed), true);
  const settings = { fork, runs, optimise, libraries: new Map() };
  const codeOf = () => assert.fail("random programs embed no objects");
  const optimiser = new Optimiser(settings, new PassRunner({}));
  const backend = new Backend(settings, (_stage, work) => work(), codeOf);
  const first = optimiser.programFor(Object.assign(new IrObject("Subject"), { entry }));
  const { program, code } = fitToStack(first, optimiser, backend);
  const { bytecode, witness } = backend.emit(program, code);
  const validator = new Validator({ ...settings, codeOf }, "full");
  return {
    bytecode,
    check: (bytes: Uint8Array) => validator.check(program, { ...bytecode, bytes }, witness),
    run: (bytes: Uint8Array) =>
      inputs.map((input) => runBytecode(linked({ ...bytecode, bytes }), new Machine(input, fork))),
  };
}

for (const optimise of [false, true]) {
  test(`mutants of ${optimise ? "optimised" : "plain"} code are refused, or harmless`, () => {
    let refused = 0;
    for (let seed = 1; seed <= PROGRAMS; seed++) {
      const { bytecode, check, run } = build(seed, optimise);
      check(bytecode.bytes);
      const expected = run(bytecode.bytes);
      for (let i = 0; i < MUTANTS_EACH; i++) {
        const bytes = bytecode.bytes.slice();
        const offset = (i * 7919 + seed) % bytecode.codeSize;
        // Neighbouring opcodes are alike, so these are the hardest to notice.
        bytes[offset] += [1, -1, 16, -16][i % 4];
        try {
          check(bytes);
        } catch (error) {
          assert.match((error as Error).message, /fails validation/);
          refused++;
          continue;
        }
        run(bytes).forEach((actual, input) => {
          if (expected[input][0].startsWith("exhausted")) return;
          assert.equal(firstDifference(expected[input], actual), null, `seed ${seed}, offset ${offset}`);
        });
      }
    }
    assert.ok(refused > 0.9 * PROGRAMS * MUTANTS_EACH, `only ${refused} were refused`);
  });
}
