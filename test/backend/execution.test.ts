/** Programs that are hard to schedule or to lay out. Each runs as IR, and as bytecode on two EVMs. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { CodeGenerator } from "../../src/driver/code-generator";
import { Opcode } from "../../src/evm/opcodes";
import { IrObject } from "../../src/ir/object";
import { checkIr } from "../fuzz/ir/check";
import { interpret } from "../fuzz/ir/interpreter";
import { Machine } from "../fuzz/ir/machine";
import { readIr } from "../ir/ir-file";

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const names = (prefix: string, count: number) => range(count).map((i) => prefix + i);
const lines = (count: number, line: (i: number) => string) => range(count).map(line).join("\n");

/** Values that cannot be computed again later, since the slot they come from changes. */
const load = (prefix: string, count: number, seed: string) =>
  lines(count, (i) => `${prefix}s${i} = sload 0\n${prefix}${i} = add ${prefix}s${i}, ${seed}\nsstore 0, ${prefix}${i}`);
/** Uses them oldest first and then again, which is the worst order for a stack. */
const use = (prefix: string, count: number) => lines(2 * count, (i) => `log1 0, 0, ${prefix}${i % count}`);
const reverse = (from: string, to: string, count: number) =>
  `${to} = invoke @reverse, ${names(from, count).join(", ")}\n${lines(count, (i) => `${to}${i} = result.${i} ${to}`)}`;

async function assertRuns(text: string): Promise<void> {
  const file = readIr(`; input: 3 5 7\n${text}`);
  file.inputs.length = 2;
  assert.match(interpret(file.entry, new Machine(file.inputs[0], file.fork), { mostSteps: 20_000 })[0], /^return/);
  assert.equal(await checkIr(file, { everyPass: false, onChain: true }), null);
}

function bytecodeOf(text: string) {
  const { entry, fork } = readIr(text);
  const generator = new CodeGenerator({ fork, optimise: false, runs: 200, libraries: new Map() });
  return generator.generate(Object.assign(new IrObject("Subject"), { entry }));
}

for (const memoryUse of ["", " unsafe"]) {
  describe(memoryUse ? "next to assembly that may use any address" : "where values may be spilled", () => {
    for (const count of [15, 16, 17, 18, 60]) {
      test(`${count} live values`, () =>
        assertRuns(`function @f(x)${memoryUse} {\nb:\n${load("a", count, "x")}\n${use("a", count)}\nret\n}`));

      test(`${count} parameters, returned in reverse`, () =>
        assertRuns(`
          function @f(x) {
          b:
            ${load("a", count, "x")}
            ${reverse("a", "c", count)}
            ${reverse("c", "d", count)}
            ${use("d", count)}
            ret
          }
          function @reverse(${names("p", count).join(", ")}) -> ${count}${memoryUse} {
          b:
            ${use("p", count)}
            ret ${names("p", count).reverse().join(", ")}
          }`));
    }

    test("a loop that rotates 24 variables", () =>
      assertRuns(`
        function @f(x)${memoryUse} {
        entry:
          ${load("a", 24, "x")}
          jump loop
        loop:
          i = phi entry: 0, loop: next
          ${lines(24, (i) => `v${i} = phi entry: a${i}, loop: v${(i + 1) % 24}`)}
          next = add i, 1
          more = lt next, 5
          branch more, loop, end
        end:
          ${use("v", 24)}
          ret
        }`));

    test("a caller and its callee are both crowded", () =>
      assertRuns(`
        function @f(x)${memoryUse} {
        b:
          ${load("a", 24, "x")}
          invoke @g, x
          invoke @g, a3
          ${use("a", 24)}
          ret
        }
        function @g(x) {\nb:\n${load("a", 24, "x")}\n${use("a", 24)}\nret\n}`));

    test("crowded functions call each other in a cycle", () => {
      const member = (own: string, other: string) => `
        function @${own}(fuel)${memoryUse} {
        entry:
          ${load("a", 22, "fuel")}
          branch fuel, deeper, end
        deeper:
          less = sub fuel, 1
          invoke @${other}, less
          jump end
        end:
          ${use("a", 22)}
          ret
        }`;
      return assertRuns(member("even", "odd") + member("odd", "even"));
    });
  });
}

test("deep accesses leave all memory as it was", () =>
  assertRuns(`
    function @f(x) unsafe {
    b:
      mstore 0, x
      mstore 128, x
      mstore 480, -1
      ${load("a", 30, "x")}
      ${use("a", 30)}
      log0 0, 4096
      ret
    }`));

test("only code that may use any address parks values at the end of memory", () => {
  const usesMSize = (memoryUse: string) => {
    const { bytes } = bytecodeOf(`function @f(x)${memoryUse} {\nb:\n${load("a", 30, "x")}\n${use("a", 30)}\nret\n}`);
    return Buffer.from(bytes).includes(Buffer.of(Opcode.MSIZE, Opcode.SUB));
  };
  assert.deepEqual([usesMSize(""), usesMSize(" unsafe")], [false, true]);
});

describe("jumps", () => {
  const over = (padding: number) => `
    function @f(x) -> 1 {
    entry:
      branch x, long, end
    long:
      y = verbatim.1 x, "${"5b".repeat(padding)}"
      jump end
    end:
      v = phi entry: 1, long: y
      ret v
    }`;

  for (const limit of [0x100, 0x10000]) {
    test(`whose targets lie on either side of ${limit}`, async () => {
      const rest = bytecodeOf(over(1)).codeSize;
      const sizes = new Set<number>();
      for (let padding = limit - rest - 4; padding < limit; padding += limit > 0x100 ? 9 : 1) {
        const file = readIr(`; input: 1\n; input: 0\n${over(padding)}`);
        file.inputs.length = 2;
        assert.equal(await checkIr(file, { everyPass: false, onChain: false }), null);
        const { bytes, labelPushes } = bytecodeOf(over(padding));
        sizes.add(Math.max(...labelPushes.map((offset) => bytes[offset] - Opcode.PUSH0)));
      }
      assert.deepEqual([...sizes], limit > 0x100 ? [2, 3] : [1, 2]);
    });
  }
});

for (const isRecursive of [false, true]) {
  test(`${isRecursive ? "parked" : "spilled"} values keep away from the addresses that the program names`, () =>
    assertRuns(`
      function @f(x) {
      entry:
        ${load("a", 20, "x")}
        computed = add 96, 96
        after = mload.contents 160
        further = mload.contents computed
        ${use("a", 20)}
        ${isRecursive ? "never = eq x, 77\nbranch never, deeper, end\ndeeper:\ninvoke @f, 0\njump end\nend:" : ""}
        ret
      }`));
}
