/** From solc's settings and pragma to the checker's task. */
import assert from "node:assert/strict";
import { test } from "node:test";
import solc from "solc";
import { compileStandard } from "../../src/driver/compile";
import type { CheckRequest } from "../../src/driver/model-checker";
import { planCheck } from "../../src/prove/report/plan";
import { HEADER, inputOf } from "../driver/inputs";

const PRAGMA = "pragma experimental SMTChecker;";

function plan(modelChecker: any, sources: Record<string, string> = { "a.sol": "contract C {}" }, more: any = {}) {
  const requests: CheckRequest[] = [];
  const checker = (request: CheckRequest) => (requests.push(request), planCheck(request).findings);
  const input = inputOf(sources, ["abi"], { modelChecker, ...more.settings });
  const { errors = [] } = compileStandard(input, { checker, ...more });
  return { errors, codes: errors.map((e) => e.errorCode ?? e.type), task: requests[0] && planCheck(requests[0]).task };
}

test("settings are accepted or refused as by solc", () => {
  const odd = [1, -1, 1.5, 2 ** 32, "x", "all", true, [], [1], ["x"], ["all"], ["default"], {}];
  const values = {
    engine: ["none"],
    targets: [["assert", "assert"], ["assert,overflow"], "assert", ["constantCondition", "balance", "underflow"]],
    contracts: [{ a: [] }, { "": ["C"] }, { a: [""] }, { a: [1] }, { a: "C" }, { a: ["C"] }],
    extCalls: ["trusted", "untrusted"],
    invariants: [["contract", "reentrancy"]],
    solvers: [["cvc5", "eld", "smtlib2", "z3"]],
    timeout: [0],
    bmcLoopIterations: [0],
    ...Object.fromEntries(
      ["showProvedSafe", "showUnproved", "showUnsupported", "printQuery", "divModNoSlacks", "x"].map((key) => [
        key,
        [],
      ]),
    ),
  };
  for (const [key, own] of Object.entries(values))
    for (const value of [...own, ...odd]) {
      if (key === "engine" && value === "all") continue;
      const modelChecker = { [key]: value };
      const theirs = JSON.parse(solc.compile(JSON.stringify(inputOf({ "a.sol": "" }, [], { modelChecker }))));
      const { errors } = plan(modelChecker);
      assert.equal(errors[0]?.type, theirs.errors?.[0].type, JSON.stringify(modelChecker));
      for (const { message } of errors) assert.match(message, new RegExp(`^\`settings.modelChecker.${key}`));
    }
});

test("what older releases of solc took is accepted", () => {
  const old = { languageVersion: "0.8.3" };
  const targets = (text: string) => plan({ engine: "chc", targets: text }, undefined, old);
  assert.deepEqual(targets("assert,overflow").task!.settings.targets, ["assert", "overflow"]);
  assert.equal(targets("all").task!.settings.targets.length, 7);
  assert.deepEqual(targets("assert,").codes, ["JSONError"]);
  assert.deepEqual(plan({ solvers: ["cvc4"] }).codes, []);
  assert.deepEqual(plan(undefined, { "a.sol": PRAGMA }, old).codes, []);
  assert.deepEqual(plan(undefined, { "a.sol": PRAGMA }, { languageVersion: "0.8.36" }).codes, ["5523"]);
});

test("nothing is checked without an engine, after an error, or after only parsing", () => {
  const unchecked = [
    plan({ targets: ["assert"] }),
    plan({ engine: "none" }),
    plan({ engine: "chc" }, { "a.sol": "contract C is D {}" }),
    plan({ engine: "chc" }, undefined, { settings: { stopAfter: "parsing", outputSelection: {} } }),
    plan({ engine: "chc", targets: ["constantCondition"] }),
  ];
  for (const { task } of unchecked) assert.equal(task, undefined);
});

test("each setting reaches the task", () => {
  assert.deepEqual(plan({ engine: "chc" }).task!.settings, {
    targets: ["assert", "divByZero", "popEmptyArray", "outOfBounds", "balance"],
    contracts: undefined,
    trustsCallees: false,
    timeout: undefined,
    loopRounds: undefined,
    explains: false,
    printsQueries: false,
  });
  const { task, codes } = plan({
    engine: "bmc",
    targets: ["overflow", "constantCondition"],
    contracts: { "a.sol": ["C", "D"], "b.sol": ["C"] },
    extCalls: "trusted",
    timeout: 0,
    bmcLoopIterations: 3,
    invariants: ["contract"],
    printQuery: true,
  });
  assert.deepEqual(codes, ["7400", "9134", "3993"]);
  assert.deepEqual(task!.settings, {
    targets: ["overflow", "constantCondition"],
    contracts: ["a.sol:C"],
    trustsCallees: true,
    timeout: 0,
    loopRounds: 3,
    explains: true,
    printsQueries: true,
  });
});

test("if none of the chosen contracts exists, no other is checked", () => {
  assert.equal(plan({ engine: "chc", contracts: { "a.sol": ["D"] } }).task, undefined);
});

test("the pragma switches every engine on for all files, whatever the settings say", () => {
  const { task, codes } = plan({ engine: "none" }, { "a.sol": "contract C {}", "b.sol": PRAGMA });
  assert.deepEqual(codes, ["5523", "3993"]);
  assert.deepEqual(Object.keys(task!.input.sources), ["a.sol", "b.sol"]);
  assert.ok(task!.settings.targets.includes("constantCondition"));
});

test("the task has the selected sources with their imports, and the settings that give them meaning", () => {
  const settings = { viaIR: true, remappings: ["x/=lib/"], outputSelection: { "a.sol": { "*": ["abi"] } } };
  const sources = { "a.sol": 'import "x/c.sol";', "b.sol": "" };
  const { task } = plan({ engine: "chc" }, sources, { settings, import: () => ({ contents: Buffer.from(HEADER) }) });
  assert.deepEqual(task!.input, {
    language: "Solidity",
    sources: { "a.sol": { content: HEADER + sources["a.sol"] }, "lib/c.sol": { content: HEADER } },
    settings: { viaIR: true, remappings: ["x/=lib/"] },
  });
});

test("the limit on warnings drops none of the checker's", () => {
  const noisy = `contract C { function f() public pure { ${"{ uint unused; }".repeat(300)} } }`;
  const finding = { type: "Warning", code: 6328, message: "Fails.", location: { file: "a.sol", start: 0, end: 1 } };
  const { codes } = plan({ engine: "chc" }, { "a.sol": noisy }, { checker: () => Array(300).fill(finding) });
  assert.ok(codes.includes("4591"));
  assert.equal(codes.filter((code) => code === "6328").length, 300);
});
