import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { BREADTH, NESTING } from "./deep-programs";
import { buildWith } from "./support";

// The limits must hold for the stack frames of the built package, which is also much quicker than the source.
const api = createRequire(__filename)("../..");
const built = { name: "Solstice", compile: (input: object) => JSON.parse(api.compile(JSON.stringify(input))) };
const build = buildWith.bind(undefined, built);

const ANALYSIS_ONLY = { outputSelection: {} };
const WITH_AST = { outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"], "": ["ast"] } } };

/** The largest size at which each program compiles. */
const LARGEST: Record<string, number> = {
  "operator chain": 999,
  "logical chain": 999,
  "literal chain": 999,
  "constant expression": 1000,
  "call chain": 499,
  "member chain": 498,
  parentheses: 237,
  "chains in parentheses": 199,
  "nested calls": 197,
  "unary operators": 998,
  powers: 999,
  assignments: 999,
  conditionals: 997,
  "else-if chain": 593,
  blocks: 593,
  loops: 594,
  "chain in blocks": 999,
  "assembly in blocks": 595,
  "array type": 127,
  "memory array type": 127,
  "mapping type": 127,
  "assembly blocks": 597,
  "assembly calls": 597,
  "nested structs": 254,
  "chain of constants": 254,
  modifiers: 128,
};

for (const [name, program] of Object.entries(NESTING)) {
  test(`${name}: compiles up to a limit, and is refused beyond it`, () => {
    assert.deepEqual(build(program(LARGEST[name]), WITH_AST).errors, []);
    for (const size of [LARGEST[name] + 1, 5000]) {
      const refusals = build(program(size), ANALYSIS_ONLY).errors;
      assert.ok(refusals.length > 0);
      for (const { type, sourceLocation } of refusals) assert.ok(type !== "InternalCompilerError" && sourceLocation);
    }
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

test("errors stop at 256, with a note", () => {
  const { output, errors } = build(`function f() { ${"missing; ".repeat(300)} }`);
  assert.equal(errors.length, 256);
  assert.equal(output.errors!.at(-1)!.errorCode, "4013");
});

test("warnings stop at 255 in each file, with a note", () => {
  const idle = (statements: number) => `function f() pure { ${"1; ".repeat(statements)} }`;
  const warnings = build({ "a.sol": idle(300), "b.sol": idle(10) }, ANALYSIS_ONLY).output.errors!;
  const countIn = (file: string) => warnings.filter(({ sourceLocation }) => sourceLocation?.file === file).length;
  // Each file also lacks a licence and a version pragma.
  assert.deepEqual([countIn("a.sol"), countIn("b.sol")], [255, 12]);
  assert.equal(warnings.at(-1)!.errorCode, "4591");
});
