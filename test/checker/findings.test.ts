/** From verdicts to diagnostics. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { readCheckerSettings } from "../../src/driver/checker-settings";
import type { TargetKind, Verdict } from "../../src/driver/checking";
import { JsonField } from "../../src/driver/json-field";
import { findingsOf } from "../../src/prove/report/findings";
import { Results } from "../../src/prove/report/results";
import { call, calldata, create, scenarioOf, subjectOf } from "./scenarios";

const subject = subjectOf("contract C { function f(uint8 x) public {} }");
const scenario = scenarioOf([create(), call(calldata("f(uint8)", 3))]);
const PROVED: Verdict = { kind: "proved", isUnreachable: false };
const FAILS: Verdict = { kind: "fails", contract: "a.sol:C", scenario };
const UNKNOWN: Verdict = { kind: "unknown", contract: "a.sol:C", reason: "it is hard", isUnsupported: false };
const UNSUPPORTED: Verdict = { ...UNKNOWN, isUnsupported: true };

/** Target number n starts at offset n. */
function resultsOf(...verdicts: [TargetKind, Verdict?][]): Results {
  const results = new Results();
  const targets = verdicts.map(([kind], start) => ({ kind, location: { file: "a.sol", start, end: 50 } }));
  results.add({ kind: "targets", targets, contracts: ["a.sol:C"] });
  verdicts.forEach(([, verdict], target) => verdict && results.add({ kind: "verdict", target, verdict }));
  return results;
}

function findings(results: Results, modelChecker = {}) {
  const settings = readCheckerSettings(new JsonField(modelChecker), "0.8.39");
  return findingsOf(results, { ...subject, languageVersion: "0.8.39", settings });
}

function codes(results: Results, modelChecker = {}): string {
  const brief = ({ code, location, message }) =>
    `${code}${location ? `@${location.start}` : `×${/\d+/.exec(message)}`}`;
  return findings(results, modelChecker).map(brief).join(" ");
}

test("a failure has its target's code and range, its calls and its counterexample", () => {
  assert.deepEqual(findings(resultsOf(["assert", FAILS])), [
    {
      type: "Warning",
      code: 6328,
      location: { file: "a.sol", start: 0, end: 50 },
      message: "This assertion fails in `C`, in the last of these steps:\n  1. new C()\n  2. C.f(3)",
      counterexample: scenario.counterexample,
    },
  ]);
  const kinds = ["overflow", "underflow", "divByZero", "popEmptyArray", "outOfBounds", "balance"] as const;
  const all = resultsOf(...kinds.map((kind): [TargetKind, Verdict] => [kind, FAILS]));
  assert.equal(codes(all), "4984@0 3944@1 4281@2 2529@3 6368@4 8656@5");
});

test("every other target is counted or listed", () => {
  const results = resultsOf(["assert", UNKNOWN], ["divByZero", UNSUPPORTED], ["assert", PROVED], ["balance", PROVED]);
  assert.equal(codes(results), "5840×1 5724×1 1391×2");
  assert.equal(codes(results, { showUnsupported: true }), "4281@1 5840×1 1391×2");
  assert.equal(codes(results, { showUnproved: true, showProvedSafe: true }), "6328@0 4281@1 9576@2 9576@3");
  const [unknown] = findings(results, { showUnproved: true });
  assert.equal(unknown.message, "It is unknown whether this assertion holds in `C`: it is hard.");
  assert.equal(unknown.counterexample, undefined);
});

test("a condition is reported if it is constant or unreachable, and never counted", () => {
  const verdicts = [PROVED, UNKNOWN, undefined, { kind: "constant", value: false }, { ...PROVED, isUnreachable: true }];
  const results = resultsOf(...verdicts.map((verdict): any => ["constantCondition", verdict]));
  assert.equal(codes(results), "6838@3 2512@4");
  assert.equal(codes(results, { showUnproved: true, showProvedSafe: true }), "6838@3 2512@4");
  assert.match(findings(results)[0].message, /always false/);
});

test("a target without a verdict is unknown, and a check that stops says why", () => {
  const results = resultsOf(["assert", PROVED], ["assert"]);
  assert.equal(codes(results), "5840×1 1391×1");
  results.stoppage = "it ran out of memory";
  const [unknown, , stopped] = findings(results, { showUnproved: true });
  assert.deepEqual([unknown.code, stopped.code], [6328, 1218]);
  for (const { message } of [unknown, stopped]) assert.match(message, /since it ran out of memory\.$/);
});

test("only the kinds of invariant that are asked for are shown", () => {
  const results = resultsOf();
  const invariants = [
    { kind: "contract", text: "x <= y" },
    { kind: "reentrancy", text: "x' >= x" },
  ] as const;
  results.add({ kind: "invariants", contract: "a.sol:C", invariants });
  assert.deepEqual(findings(results), []);
  assert.deepEqual(findings(results, { invariants: ["contract"] }), [
    { type: "Info", code: 1180, message: "Invariants of `a.sol:C`:\n  x <= y" },
  ]);
});
