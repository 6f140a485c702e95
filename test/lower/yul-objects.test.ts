import assert from "node:assert/strict";
import { test } from "node:test";
import { Chain } from "../harness/chain";
import { errorsOf, solstice } from "../harness/compilers";

const word = (hex: string) => hex.padStart(64, "0");
const DEPLOY = `datacopy(0, dataoffset("Runtime"), datasize("Runtime")) return(0, datasize("Runtime"))`;

/** Each is an object, and what a call to the deployed code returns. */
const OBJECTS: Record<string, [source: string, output: string]> = {
  "data segments": [
    `code { ${DEPLOY} } object "Runtime" {
       code { datacopy(0, dataoffset("table"), datasize("table")) return(0, datasize("table")) }
       data "unused" "text"  data "table" hex"010203" }`,
    "010203",
  ],
  "only an empty segment": [
    `code { ${DEPLOY} } object "Runtime" {
       code { mstore(0, sub(codesize(), dataoffset("none"))) return(0, 32) }  data "none" "" }`,
    word("0"),
  ],
  "a path into a nested object": [
    `code { datacopy(0, dataoffset("Runtime.tag"), 1) sstore(0, byte(0, mload(0))) ${DEPLOY} }
     object "Runtime" { code { mstore(0, sload(0)) return(0, 32) } data "tag" hex"2a" }`,
    word("2a"),
  ],
  "a word at 0x40 that is no pointer": [
    `code { ${DEPLOY} } object "Runtime" {
       code { mstore(memoryguard(0x80), 1) calldatacopy(0x40, 0, 32)
              mstore(0, 1) mstore(mload(0x40), 5) mstore(0x20, mload(0)) return(0x20, 32) } }`,
    word("5"),
  ],
  immutables: [
    `code { datacopy(64, dataoffset("Runtime"), datasize("Runtime")) setimmutable(64, "x", 7) setimmutable(64, "unread", 1)
            return(64, datasize("Runtime")) }
     object "Runtime" { code { mstore(0, add(loadimmutable("x"), loadimmutable("x"))) return(0, 32) } }`,
    word("e"),
  ],
  "verbatim code": [
    `code { ${DEPLOY} } object "Runtime" {
       code { let a, b := verbatim_2i_2o(hex"036005", 9, 2) mstore(0, a) mstore(32, b) return(0, 64) } }`,
    word("7") + word("5"),
  ],
  "a memory guard": [
    `code { ${DEPLOY} } object "Runtime" { code { let p := memoryguard(0x100) mstore(p, p) return(p, 32) } }`,
    word("100"),
  ],
  "a linked library": [
    `code { ${DEPLOY} } object "Runtime" { code { mstore(0, linkersymbol("lib.sol:L")) return(0, 32) } }`,
    word("12".repeat(20)),
  ],
};

for (const [name, [source, output]] of Object.entries(OBJECTS)) {
  for (const enabled of [false, true]) {
    test(`a Yul object with ${name} runs${enabled ? ", optimised" : ""}`, async () => {
      const compiled = solstice.compile({
        language: "Yul",
        sources: { "a.yul": { content: `object "A" { ${source} }` } },
        settings: {
          optimizer: { enabled },
          libraries: { "lib.sol": { L: `0x${"12".repeat(20)}` } },
          outputSelection: { "*": { "*": ["evm.bytecode.object"] } },
        },
      });
      assert.deepEqual(errorsOf(compiled), []);
      const chain = await Chain.create();
      const { created } = await chain.send({ data: compiled.contracts["a.yul"].A.evm.bytecode.object });
      assert.equal((await chain.send({ to: created, data: "" })).output, output);
    });
  }
}
