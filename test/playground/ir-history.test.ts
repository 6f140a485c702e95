import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_SETTINGS } from "../../src/playground/work/format";
import { compilerService } from "../../src/playground/workers/compiler-service";

const content = `
  contract Base { function g(uint x) internal virtual returns (uint) { return x + 111; } }
  contract A is Base {
    function g(uint x) internal override returns (uint) { return super.g(x) + 222; }
    function f(uint x) external returns (uint) { return g(x); }
    function f(uint8 x) external pure returns (uint) { return x * uint(777); }
  }`;

for (const optimise of [true, false]) {
  test(`functions that share a name have histories of their own, optimiser ${optimise ? "on" : "off"}`, () => {
    const work = { files: [{ name: "A.sol", content }], settings: { ...DEFAULT_SETTINGS, optimise } };
    const histories = compilerService
      .irHistory(work, { source: "A.sol", name: "A" })
      .flatMap(({ functions }) => [...functions.values()]);
    for (const constant of ["111", "222", "777"])
      assert.equal(histories.filter(([first]) => first.text.includes(constant)).length, 1, constant);
    for (const history of histories) {
      const has = (pattern: RegExp) => history.some(({ text }) => pattern.test(text));
      assert.ok(!(has(/\b777\b/) && has(/\b111\b/)), history[0].text);
    }
    assert.ok(histories.every(([first]) => first.stage === "lowered"));
    assert.ok(histories.some((history) => history.some(({ stage }) => stage === "expand")));
  });
}
