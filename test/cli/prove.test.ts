/** `solstice prove` around a checker that says what each test needs. */
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { compileObject } from "../../src/index";
import { call, calldata, create, scenarioOf } from "../checker/scenarios";
import { ScriptedPackage } from "../checker/scripted-package";
import { solidity } from "./sandbox";

const SOURCE = solidity("/* é */ contract C {\n  function f(uint x) public pure { assert(x != 3); }\n}");
const start = Buffer.from(SOURCE).indexOf("assert");
const location = { file: "a.sol", start, end: start + "assert(x != 3)".length };
const scenario = scenarioOf([create(), call(calldata("f(uint256)", 3))]);

const FAILS = { kind: "fails", contract: "a.sol:C", scenario };
const UNKNOWN = { kind: "unknown", contract: "a.sol:C", reason: "it is hard", isUnsupported: false };
const PROVED = { kind: "proved", isUnreachable: false };

function events(...verdicts: object[]): object[] {
  return [
    { kind: "targets", targets: verdicts.map(() => ({ kind: "assert", location })), contracts: ["a.sol:C"] },
    { kind: "progress", contract: "a.sol:C", activity: "searching" },
    ...verdicts.map((verdict, target) => ({ kind: "verdict", target, verdict })),
  ];
}

test("prints invariants, vacuous proofs, unknown targets and failures", (t) => {
  const box = new ScriptedPackage(t, { "a.sol": SOURCE });
  const invariants = { kind: "invariants", contract: "a.sol:C", invariants: [{ kind: "contract", text: "x <= y" }] };
  box.script([...events(FAILS, UNKNOWN, PROVED, { ...PROVED, isUnreachable: true }), invariants]);
  const { status, stdout, stderr } = box.run("prove");
  const excerpt = ` --> a.sol:4:36:
  |
4 |   function f(uint x) public pure { assert(x != 3); }
  |                                    ^^^^^^^^^^^^^^`;
  assert.deepEqual([status, stderr], [1, "Checking a.sol:C\n"]);
  assert.equal(
    stdout.replace(/[\d.]+ s\)/, "… s)"),
    `Invariants of \`a.sol:C\`:
  x <= y

Warning: This assertion holds, but only because no run reaches it.
${excerpt}

Unknown: It is unknown whether this assertion holds in \`C\`: it is hard.
${excerpt}

Fails: This assertion fails in \`C\`, in the last of these steps:
${excerpt}
  1. new C()
  2. C.f(3)

2 proved, 1 failed, 1 unknown in 1 contract (… s).
`,
  );
  assert.match(box.run("prove --show-proved").stdout, /^Proved: This assertion holds\.$/m);

  const json = JSON.parse(box.run("prove --json").stdout);
  assert.deepEqual(json.totals, { proved: 2, fails: 1, unknown: 1 });
  assert.deepEqual(json.invariants, [{ contract: "a.sol:C", kind: "contract", text: "x <= y" }]);
  assert.deepEqual(json.targets[0].location, { ...location, line: 4, column: 36 });
  assert.deepEqual(json.targets[0].steps[1], { text: "C.f(3)", inner: [] });
  assert.equal(json.targets[0].counterexample.steps[0].create, "a.sol:C");
});

test("the exit code tells a failure, and a check that never began", (t) => {
  const box = new ScriptedPackage(t, { "a.sol": SOURCE });
  const statuses = (script: unknown[]) => (
    box.script(script),
    ["prove", "prove --strict"].map((c) => box.run(c).status)
  );
  assert.deepEqual(statuses(events(PROVED)), [0, 0]);
  assert.deepEqual(statuses(events(UNKNOWN)), [0, 1]);
  assert.deepEqual(statuses([events(PROVED)[0], "throw"]), [0, 1]);
  assert.deepEqual(statuses(["throw"]), [2, 2]);
  assert.match(box.run("prove").stdout, /stopped early, since it failed: a fault/);
});

test("chooses the project's own deployable contracts, each in its release", (t) => {
  const box = new ScriptedPackage(t, {
    "src/A.sol": solidity(`import "../lib/x/X.sol"; interface I {} abstract contract Base {} contract A is X {}
      library Inner { function f() internal {} } library Outer { function f() public {} }`),
    "src/Old.sol": solidity("contract Old {} contract A {}", "^0.6.0"),
    "src/A.t.sol": solidity("contract ATest {}"),
    "src/test/Mock.sol": solidity("contract Mock {}"),
    "script/Deploy.s.sol": "not compiled",
    "lib/x/X.sol": solidity("contract X {}"),
  });
  box.script(["report"]);
  const tasks = (words: string) =>
    JSON.parse(box.succeed(`prove --json ${words}`.trim())).invariants.map(({ text }) => JSON.parse(text));
  const chosen = (words: string) => tasks(words).map((task) => `${task.languageVersion} ${task.settings.contracts}`);

  assert.deepEqual(chosen(""), ["0.8.39 src/A.sol:A,src/A.sol:Outer", "0.6.12 src/Old.sol:Old,src/Old.sol:A"]);
  assert.deepEqual(chosen("src/test src/A.t.sol"), ["0.8.39 src/A.t.sol:ATest,src/test/Mock.sol:Mock"]);
  assert.deepEqual(chosen("--contract X --contract src/Old.sol:A"), ["0.8.39 lib/x/X.sol:X", "0.6.12 src/Old.sol:A"]);
  assert.match(box.fail("prove --contract A"), /Name one of src\/A\.sol:A, src\/Old\.sol:A/);
  assert.match(box.fail("prove --contract Base"), /cannot be deployed/);
  assert.match(box.fail("prove --contract Outr"), /Did you mean Outer\?/);

  const [task] = tasks(
    "--contract Old --targets assert,overflow --effort 3 --timeout 9 --loop-rounds 2 --trust-callees",
  );
  assert.deepEqual(Object.keys(task.input.sources), ["src/Old.sol"]);
  assert.deepEqual(task.settings, {
    targets: ["assert", "overflow"],
    contracts: ["src/Old.sol:Old"],
    trustsCallees: true,
    timeout: 9,
    effort: 3,
    loopRounds: 2,
    explains: true,
    printsQueries: false,
  });
});

test("bad input is refused before anything is checked", (t) => {
  const box = new ScriptedPackage(t, {
    "a.sol": SOURCE,
    "b.sol": solidity("contract B is Absent {}"),
    "i.sol": solidity(""),
  });
  assert.match(box.fail("prove"), /DeclarationError[^]*b\.sol/);
  assert.match(box.fail("prove i.sol"), /no contract to check/);
  assert.match(box.fail("prove absent.sol"), /does not exist/);
  assert.match(box.fail("prove a.sol --targets asert"), /--targets takes one of/);
  assert.match(box.fail("prove a.sol --effort 0"), /--effort takes a whole number from 1/);
  assert.match(box.fail("prove a.sol --write-tests b.sol/test"), /b\.sol is not a folder/);
});

test("tests compile, and take no name that another file has", (t) => {
  const box = new ScriptedPackage(t, { "a.sol": SOURCE, "test/C_assert_4.t.sol": "mine" });
  symlinkSync("nowhere", box.path("test/C_assert_4_2.t.sol"));
  box.script(events(FAILS, FAILS));
  const written = () => JSON.parse(box.run("prove a.sol --write-tests test --json").stdout).tests;
  const paths = ["test/C_assert_4_3.t.sol", "test/C_assert_4_4.t.sol"];
  assert.deepEqual(written(), paths);
  assert.deepEqual(written(), paths, "the same tests are not written again");
  assert.equal(box.read("test/C_assert_4.t.sol"), "mine");

  const sources = Object.fromEntries(["a.sol", ...paths].map((name) => [name, { content: box.read(name) }]));
  const settings = { outputSelection: { "*": { "*": ["evm.bytecode.object"] } } };
  assert.equal(compileObject({ language: "Solidity", sources, settings }).errors, undefined);
});
