/** How each way of compiling reaches the model checker. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { ScriptedPackage } from "../checker/scripted-package";
import { CHECKOUT, Sandbox, solidity } from "./sandbox";

const SOURCE = solidity("contract C {} contract D {}");
const REQUEST = JSON.stringify({
  language: "Solidity",
  sources: { "a.sol": { content: SOURCE } },
  settings: { modelChecker: { engine: "chc", showUnproved: true }, outputSelection: { "*": { "*": ["abi"] } } },
});

function targetIn(file: string) {
  return { kind: "targets", targets: [{ kind: "assert", location: { file, start: 0, end: 2 } }], contracts: [] };
}

function codesOf(json: string): string[] {
  return JSON.parse(json).errors.map(({ errorCode }) => errorCode);
}

test("each option becomes its setting", (t) => {
  const box = new ScriptedPackage(t, { "a.sol": SOURCE });
  box.script(["echo"]);
  const settingsOf = (options: string) => {
    const { status, stderr } = box.run(`a.sol ${options.replaceAll("--", "--model-checker-")}`);
    assert.equal(status, 0, stderr);
    return JSON.parse(/^\{.*/m.exec(stderr)![0]).settings;
  };
  const options =
    "--engine all --targets assert,underflow --contracts a.sol:D,a.sol:C --ext-calls trusted --invariants all " +
    "--timeout 50 --bmc-loop-iterations 4 --print-query --solvers z3,eld --div-mod-no-slacks " +
    "--show-proved-safe --show-unproved --show-unsupported";
  assert.deepEqual(settingsOf(options), {
    targets: ["assert", "underflow"],
    contracts: ["a.sol:D", "a.sol:C"],
    trustsCallees: true,
    timeout: 50,
    loopRounds: 4,
    explains: true,
    printsQueries: true,
  });
  assert.equal(settingsOf("--engine all --targets all").targets.length, 8);
  const defaults = "--targets default --contracts default --invariants default";
  assert.deepEqual(settingsOf(`--engine chc ${defaults}`), settingsOf("--engine chc"));
});

test("a bad option is named", (t) => {
  const box = new Sandbox(t, { "a.sol": SOURCE });
  for (const option of ["engine x", "targets assert,x", "contracts C", "timeout 1.5", "bmc-loop-iterations 1"])
    assert.match(box.fail(`a.sol --model-checker-${option}`), new RegExp(`--model-checker-${option.split(" ")[0]}`));
  assert.match(box.fail("--standard-json --model-checker-engine chc"), /say it in the JSON/);
});

test("the checker runs once, however many threads compile", (t) => {
  const box = new ScriptedPackage(t);
  box.script(["echo"]);
  assert.deepEqual(codesOf(box.succeed("--standard-json --threads 3", { input: REQUEST })), ["2339"]);
});

test("a checker that dies leaves warnings and the contracts", (t) => {
  const box = new ScriptedPackage(t);
  box.script([targetIn("a.sol"), "throw"]);
  const output = box.succeed("--standard-json", { input: REQUEST });
  assert.deepEqual(codesOf(output), ["6328", "1218"]);
  assert.ok(JSON.parse(output).contracts["a.sol"].C);
  box.script(["exit"]);
  assert.deepEqual(codesOf(box.succeed("--standard-json", { input: REQUEST })), ["1218"]);
});

test("the library loads the checker only to check, keeps its thread, and lets the process end", (t) => {
  const box = new ScriptedPackage(t, {
    "user.cjs": `
      const solstice = require("./.package/dist/index.js");
      const isLoaded = () => Object.keys(require.cache).some((path) => path.endsWith("checker.js"));
      const threadId = ({ compile }) => /"threadId":(\\d+)/.exec(JSON.parse(compile(${JSON.stringify(REQUEST)})).errors[0].message)[1];
      solstice.compile(${JSON.stringify(REQUEST.replace("chc", "none"))});
      console.log(isLoaded(), threadId(solstice) === threadId(solstice.forVersion("0.8.26")), isLoaded());`,
  });
  box.script(["echo"]);
  assert.equal(box.succeed([], { command: box.path("user.cjs") }), "false true true\n");
});

test("without the solver there is a warning that says what to install", (t) => {
  const box = new ScriptedPackage(t, { "a.sol": SOURCE }, { hasSolver: false });
  const [warning] = JSON.parse(box.succeed("--standard-json", { input: REQUEST })).errors;
  assert.equal(warning.errorCode, "7649");
  for (const text of [warning.message, box.fail("prove")]) assert.match(text, /npm install z3-solver/);
});

test("a user's bundler takes no checker along, and the bundle warns of that", () => {
  const entryPoints = [join(CHECKOUT, "dist/index.js")];
  const options = { entryPoints, bundle: true, write: false, metafile: true, globalName: "solstice" } as const;
  const { outputFiles, metafile } = buildSync({ ...options, platform: "browser" });
  assert.equal(Object.keys(metafile.inputs).length, 1);
  const solstice = runInNewContext(`${outputFiles[0].text}; solstice`, { TextEncoder, TextDecoder });
  assert.deepEqual(codesOf(solstice.compile(REQUEST)), ["7649"]);
  for (const name of ["index.js", "command.js", "playground/compiler.js"])
    assert.ok(!/z3-solver|check-sat|forces .* on/.test(readFileSync(join(CHECKOUT, "dist", name), "utf8")), name);
});

test("under the pragma every build checks, and shows what fails in a dependency", (t) => {
  const box = new ScriptedPackage(t, {
    "src/A.sol": solidity('pragma experimental SMTChecker; import "../lib/B.sol"; contract A is B {}'),
    "lib/B.sol": solidity("contract B {}"),
  });
  const scenario = { steps: [], counterexample: { accounts: {}, steps: [] } };
  const verdict = { kind: "fails", contract: "src/A.sol:A", scenario };
  box.script([targetIn("lib/B.sol"), { kind: "verdict", target: 0, verdict }]);
  for (let build = 0; build < 2; build++)
    assert.match(box.run("build").stderr, /assertion fails in `A`[^]*lib\/B\.sol/);

  box.write({ "src/A.sol": solidity("// pragma experimental SMTChecker;\ncontract A {}") });
  assert.match(box.succeed("build"), /Compiled 1 file/);
  assert.doesNotMatch(box.succeed("build"), /Compiled 1 file/);
});
