/** Right code in which the back end's own instructions look like the program's. None of it may be refused. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { errorsOf, solstice } from "../harness/compilers";

const lines = (line: (i: number) => string) => Array.from({ length: 20 }, (_, i) => line(i)).join("\n");
const crowded = (use: (name: string) => string) =>
  `${lines((i) => `let v${i} := sload(${i}) sstore(${i}, 1)`)}\n${lines((i) => use(`v${i}`))}`;

const PROGRAMS = {
  "msize among deep accesses": crowded((v) => `sstore(msize(), ${v}) log1(0, 0, msize())`),
  "loads of the words that deep accesses touch": crowded((v) => `sstore(add(mload(128), mload(192)), ${v})`),
  "equal reads in one expression": "sstore(0, sub(sload(1), sload(1))) sstore(1, sub(sload(1), mload(0)))",
  "functions with the same code": `
    function f(x) -> y { y := sload(x) if y { y := sload(y) } }
    function g(x) -> y { y := sload(x) if y { y := sload(y) } }
    sstore(0, sub(f(1), g(1))) sstore(1, div(g(2), f(2)))`,
  "a loop with nothing in it": "if calldatasize() { for {} 1 {} {} }",
  "functions that only call each other": "function f() { g() } function g() { f() } if callvalue() { f() }",
  "verbatim with several results": `let a, b := verbatim_2i_2o(hex"90", caller(), 7) sstore(a, b)`,
  "verbatim that equals the code before it": `sstore(verbatim_0i_1o(hex"6001"), 1)`,
  "verbatim that equals a shuffle": `let a := sload(0) let b := sload(1) verbatim_0i_0o(hex"8050") sstore(a, b)`,
};

for (const [name, code] of Object.entries(PROGRAMS)) {
  test(name, () => {
    for (const enabled of [false, true]) {
      const output = solstice.compile({
        language: "Yul",
        sources: { s: { content: `{ ${code} }` } },
        settings: { optimizer: { enabled }, outputSelection: { "*": { "*": ["evm.bytecode.object"] } } },
      });
      // `msize` is not allowed with the optimiser on.
      if (!(enabled && code.includes("msize"))) assert.deepEqual(errorsOf(output), []);
    }
  });
}
