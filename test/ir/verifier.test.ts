import assert from "node:assert/strict";
import { test } from "node:test";
import type { IrFunction } from "../../src/ir/function";
import { parseProgram } from "../../src/ir/parser";
import { verify } from "../../src/ir/verifier";

const CALLEES = "function @pair(a) -> 2 {\nb:\nret a, a\n}";
const DIAMOND = "branch x, left, right / left: / a = not x / jump join / right: / jump join / join:";

function parse(body: string): IrFunction {
  return parseProgram(`function @f(x) {\nentry:\n${body.replaceAll(" / ", "\n")}\n}\n${CALLEES}`)[0];
}

const BAD_TEXT: [body: string, problem: RegExp][] = [
  ["jump entry", /the entry has a predecessor/],
  ["branch x, a / a: / ret", /wrong number of successors/],
  ["branch x, a, a / a: / ret", /an edge twice/],
  ["branch x, a, b / a: / jump b / b: / jump a", /jumps back to a block that does not dominate it/],
  [`${DIAMOND} / sstore 0, a / ret`, /uses a value that does not dominate it/],
  [`${DIAMOND} / v = phi left: 1, right: a / ret`, /uses a value that does not dominate it/],
  ["sstore 0, a / a = not x / ret", /uses a value that does not dominate it/],
  ["sstore x / ret", /wrong number of arguments/],
  ["ret x", /wrong number of arguments/],
  ["invoke @pair / ret", /wrong number of arguments/],
  ["fail_if x / ret", /names no function/],
  ["fail_if x, @pair / ret", /gives its function no arguments/],
  ["both = invoke @pair, x / sstore 0, both / ret", /an argument that is not one word/],
  ["both = invoke @pair, x / v = result.2 both / ret", /names a result that does not exist/],
  ["both = invoke @pair, x / a = not x / v = result.0 both / ret", /is apart from its call/],
  ["v = get_bits x, 250, 8 / ret", /names no field of a word/],
  ["v = get_bits x, x, 8 / ret", /names no field of a word/],
  ["switch x, 1, 1, a, b, c / a: / ret / b: / ret / c: / ret", /has a bad case/],
  ["switch x, x, a, b / a: / ret / b: / ret", /has a bad case/],
];

/** Mistakes that a pass can make but text cannot express. */
const BAD_EDITS: [edit: (fn: IrFunction) => unknown, problem: RegExp][] = [
  [({ blocks }) => (blocks[0].id = 2), /b0 has the id 2/],
  [({ blocks }) => blocks[3].predecessors.pop(), /known at one end only/],
  [({ blocks }) => (blocks[3].exit = null!), /b3 has no exit/],
  [({ blocks }) => (blocks[1].instructions[0].block = blocks[0]), /belongs elsewhere/],
  [({ blocks }) => blocks[3].instructions.push(blocks[3].phis.pop()!), /is misplaced/],
  [({ blocks }) => blocks[3].phis[0].args.pop(), /wrong number of arguments/],
  [({ blocks }) => blocks[1].instructions.pop(), /uses a value that does not dominate it/],
  [({ blocks, params }) => (blocks[1].instructions[0].replacement = params[0]), /has a pending replacement/],
  [({ blocks }) => Object.assign(blocks[1].exit, { id: 0 }), /two values share an id/],
];

for (const [body, problem] of BAD_TEXT) {
  test(`refuses ${body}`, () => assert.throws(() => verify(parse(body)), problem));
}

for (const [edit, problem] of BAD_EDITS) {
  test(`notices an edit: ${problem.source}`, () => {
    const fn = parse(`${DIAMOND} / v = phi left: a, right: 1 / ret`);
    verify(fn);
    edit(fn);
    assert.throws(() => verify(fn), problem);
  });
}
