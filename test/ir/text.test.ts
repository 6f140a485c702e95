import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { MemoryUse } from "../../src/ir/function";
import { Op, Region } from "../../src/ir/op";
import { OPS, opNamed } from "../../src/ir/op-table";
import { parseProgram } from "../../src/ir/parser";
import { printFunction, printProgram } from "../../src/ir/printer";
import { Choices } from "../fuzz/choices";
import { generateIr } from "../fuzz/ir/generator";
import { interpret } from "../fuzz/ir/interpreter";
import { Machine } from "../fuzz/ir/machine";

const inFunction = (...lines: string[]) => `function @f(x) {\nentry:\n${lines.join("\n")}\n}`;

test("the table of operations is in the order of `Op`, and no two share a name", () => {
  for (const [index, info] of OPS.entries()) {
    assert.equal(info.op, index);
    assert.equal(opNamed(info.name), info);
  }
});

test("every form of instruction prints as it was written", () => {
  const text = readFileSync(join(__dirname, "forms.ir"), "utf8");
  assert.equal(
    parseProgram(text)
      .map((fn) => printFunction(fn))
      .join("\n"),
    text,
  );
});

test("names, comments and negative numbers are read", () => {
  const [fn] = parseProgram(`
    function @f(pointer) -> 1 safe { ; a comment
    start:
      sum = add pointer, -32
      length = mload.length sum
      ret length
    }`);
  const [sum, length] = fn.blocks[0].instructions;
  assert.equal(fn.memoryUse, MemoryUse.Safe);
  assert.deepEqual([sum.op, sum.args[0], sum.args[1].word], [Op.Add, fn.params[0], 2n ** 256n - 32n]);
  assert.equal(length.aux, Region.Length);
});

test("functions with one name are printed with different names", () => {
  const callee = "() {\nb0:\n  ret\n}\n";
  const [entry, first, second] = parseProgram(
    `${inFunction("invoke @a", "invoke @b", "ret")}\nfunction @a${callee}function @b${callee}`,
  );
  for (const fn of [first, second]) Object.assign(fn, { name: "same name" });
  assert.deepEqual(
    parseProgram(printProgram(entry)).map(({ name }) => name),
    ["f", "same_name", "same_name.2"],
  );
});

test("a random program does the same once it has been printed and read", () => {
  for (let seed = 0; seed < 60; seed++) {
    const { entry, inputs, fork } = generateIr(new Choices(seed));
    const [copy] = parseProgram(printProgram(entry));
    const [original, reread] = [entry, copy].map((fn) =>
      interpret(fn, new Machine(inputs[0], fork), { mostSteps: 5000 }),
    );
    assert.deepEqual(reread, original);
  }
});

const MISTAKES: [text: string, message: RegExp][] = [
  ["ret", /line 1: expected a function/],
  ["function @f() {\nret\n}", /line 2: expected a label/],
  [`${inFunction("ret")}\n${inFunction("ret")}`, /line 5: a second function @f/],
  [inFunction("v = frobnicate x", "ret"), /line 3: no operation is called frobnicate/],
  [inFunction("v = mload.heap x", "ret"), /no region is called heap/],
  [inFunction("v = add x, y", "ret"), /y is not defined/],
  [inFunction("x = not 1", "ret"), /x is defined twice/],
  [inFunction("invoke @missing", "ret"), /there is no function @missing/],
  [inFunction("v = not x"), /its block has no exit/],
  [inFunction("ret", "stop"), /line 4: the block has already ended/],
  [inFunction("branch x, a, b", "a:", "jump b", "b:", "v = phi a: 1", "ret"), /a predecessor has no argument/],
  [inFunction("= =", "ret"), /not an instruction/],
];

for (const [text, message] of MISTAKES) {
  test(`the parser refuses: ${message.source}`, () => assert.throws(() => parseProgram(text), message));
}
