/** The validator finds faults in the back end from the bytes alone: nothing here runs any EVM code. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import type * as Driver from "../../src/driver/compile";
import type { ValidationLevel } from "../../src/validate/level";
import { Bundle, type Patch, ROOT } from "../fuzz/bundle";
import { PLANTED_FAULTS } from "./planted-faults";
import { SUBJECTS } from "./subjects";

async function compilerWith(patch?: Patch) {
  const { compileStandard } = (await Bundle.of(join(ROOT, "src/driver/compile.ts"), patch)).load<typeof Driver>();
  return (content: string, enabled: boolean, validation: ValidationLevel) => {
    const settings = { optimizer: { enabled, runs: 1 }, outputSelection: { "*": { "*": ["evm.bytecode.object"] } } };
    const input = { language: "Solidity", sources: { s: { content } }, settings };
    const { contracts, errors } = compileStandard(input, { validation });
    return { contracts, errors: errors?.filter(({ severity }) => severity === "error") ?? [] };
  };
}

test("without a fault, every subject builds", async () => {
  const compile = await compilerWith();
  for (const source of Object.values(SUBJECTS)) {
    assert.deepEqual(compile(source, false, "control").errors, []);
    for (const optimise of [false, true]) assert.deepEqual(compile(source, optimise, "full").errors, []);
  }
});

for (const [name, fault] of Object.entries(PLANTED_FAULTS)) {
  const level = fault.needsValues ? "full" : "control";
  test(`${name}: caught at the level "${level}"`, async () => {
    const compile = await compilerWith(fault);
    const source = SUBJECTS[fault.subject];
    if (fault.needsValues) assert.deepEqual(compile(source, fault.optimise, "control").errors, []);
    const { contracts, errors } = compile(source, fault.optimise, level);
    assert.equal(contracts, undefined);
    for (const { type, message } of errors) {
      assert.equal(type, "InternalCompilerError");
      assert.match(message, /the code of `\w+` fails validation: /);
    }
    assert.match(errors.at(-1)!.message, fault.complaint);
  });
}
