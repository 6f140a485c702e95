import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { valueOf } from "./deploy";
import { returning, Sandbox, solidity } from "./sandbox";

function request(sources: object, outputs = ["evm.bytecode.object"]): string {
  return JSON.stringify({ language: "Solidity", sources, settings: { outputSelection: { "*": { "*": outputs } } } });
}

const SIMPLE = request({ "a.sol": { content: solidity(`${returning("A", 7)} // café`) } });

test("reads standard input or a file, however it is encoded", async (t) => {
  const utf16 = Buffer.from(`\ufeff${SIMPLE}`, "utf16le");
  const box = new Sandbox(t, { "input.json": SIMPLE });
  const stdout = box.succeed("--standard-json input.json");
  assert.equal(await valueOf(JSON.parse(stdout).contracts["a.sol"].A.evm.bytecode.object), 7n);
  for (const input of [SIMPLE, `\ufeff${SIMPLE}\r\n`, utf16, Buffer.from(utf16).swap16()])
    assert.equal(box.succeed("--standard-json", { input }), stdout);
});

test("errors are JSON, and the exit code stays 0", (t) => {
  const box = new Sandbox(t);
  const cases = [
    ["", "JSONError"],
    ["{", "JSONError"],
    ["null", "JSONError"],
    [request({ "a.sol": { content: "contract {" } }), "ParserError"],
  ];
  for (const [input, type] of cases)
    assert.equal(JSON.parse(box.succeed("--standard-json", { input })).errors[0].type, type);
});

test("`urls` and imports are read from allowed folders only", (t) => {
  const box = new Sandbox(t, { "p/a.sol": solidity('import "b.sol";'), "lib/b.sol": solidity("contract B {}") });
  const compile = (flags: string, url: string) =>
    JSON.parse(box.succeed(`${flags} --standard-json`, { input: request({ "a.sol": { urls: [url] } }) }));
  assert.ok(compile("--base-path p --include-path lib", "a.sol").contracts["b.sol"].B);
  assert.match(JSON.stringify(compile("--base-path p", "../lib/b.sol").errors), /outside the allowed folders/);
});

test("input and output larger than a pipe's buffer arrive whole, however slowly they move", async (t) => {
  const content = solidity(`/// ${"é".repeat(200_000)}\ncontract A {}`);
  const input = Buffer.from(request({ "a.sol": { content } }, ["userdoc"]));
  const child = new Sandbox(t).start("--standard-json");
  child.stdin.write(input.subarray(0, 100_001));
  setTimeout(() => child.stdin.end(input.subarray(100_001)), 200);
  await once(child.stdout, "readable");
  const output = JSON.parse(Buffer.concat(await child.stdout.toArray()).toString());
  assert.equal(output.contracts["a.sol"].A.userdoc.notice, "é".repeat(200_000));
});
