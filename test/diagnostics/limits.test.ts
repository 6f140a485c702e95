import assert from "node:assert/strict";
import { test } from "node:test";
import { BREADTH, NESTING } from "./deep-programs";
import { build } from "./support";

const ANALYSIS_ONLY = { outputSelection: {} };
const WITH_AST = { outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"], "": ["ast"] } } };

for (const [name, program] of Object.entries(NESTING)) {
  test(`${name}: compiles up to a limit, and is refused beyond it`, () => {
    const refusals = build(program(5000), ANALYSIS_ONLY).errors;
    assert.ok(refusals.length > 0);
    for (const { type, sourceLocation } of refusals) assert.ok(type !== "InternalCompilerError" && sourceLocation);

    // The parser sets most limits, and is quicker to ask.
    const settings = refusals[0].type === "ParserError" ? { ...ANALYSIS_ONLY, stopAfter: "parsing" } : ANALYSIS_ONLY;
    let accepted = 100;
    for (let step = 512; step >= 8; step /= 2)
      if (build(program(accepted + step), settings).errors.length === 0) accepted += step;
    assert.deepEqual(build(program(accepted), WITH_AST).errors, []);
  });
}

for (const [name, size] of [
  ["chain of calls", 4000],
  ["depth of imports", 4000],
  ["depth of inheritance", 300],
] as const)
  test(`${name}: ${size} deep needs no deep stack`, () => {
    const outputSelection = name === "depth of imports" ? {} : { "*": { "*": ["evm.bytecode.object"] } };
    assert.deepEqual(build(BREADTH[name](size), { outputSelection }).errors, []);
  });

test("a vast constant is refused, not worked out", () => {
  for (const value of ["2**2**2**99", "1e999999999", "1 << 2**200", "9".repeat(100_000)])
    assert.equal(build(`uint constant K = ${value};`).errors[0].type, "TypeError");
});

test("a file full of errors reports a readable number of them", () => {
  assert.equal(build(`function f() { ${"1 +; ".repeat(10_000)} }`).errors.length, 50);
});
