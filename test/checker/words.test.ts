/** The checker's arithmetic against the compiler's own, on random expressions over words that a path knows about. */
import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { SolverThread } from "../../src/cli/checker/solver-thread";
import { evaluate } from "../../src/ir/evaluate";
import { Op } from "../../src/ir/op";
import { OPS } from "../../src/ir/op-table";
import { Model } from "../../src/prove/smt/model";
import { Budget, Problem, Session } from "../../src/prove/smt/problem";
import { Terms } from "../../src/prove/smt/terms";
import { WORD } from "../../src/prove/words/ranges";
import { Words } from "../../src/prove/words/words";
import { toWord } from "../../src/support/word";
import { solverScript } from "./solver-script";

const solver = new SolverThread(solverScript());
after(() => solver.close());

const nearPower = fc
  .tuple(fc.nat(256), fc.bigInt(-2n, 2n))
  .map(([bits, shift]) => toWord((1n << BigInt(bits)) + shift));
const word = fc.oneof(
  fc.bigInt(0n, 300n),
  nearPower,
  nearPower.map((it) => toWord(-it)),
  fc.bigInt(0n, WORD.hi),
);
/** Each instruction takes its operands from the inputs, the constants and the results before it. */
const program = fc.record({
  inputs: fc.array(fc.tuple(word, word, word), { minLength: 2, maxLength: 2 }),
  constants: fc.array(word, { minLength: 3, maxLength: 3 }),
  instructions: fc.array(
    fc.tuple(fc.integer({ min: Op.Add, max: Op.Clz }), fc.array(fc.nat(), { minLength: 3, maxLength: 3 })),
    { minLength: 1, maxLength: 6 },
  ),
});

function run({ inputs, constants, instructions }: typeof program extends fc.Arbitrary<infer T> ? T : never) {
  const t = new Terms();
  const words = new Words(t);
  const given = new Map(
    inputs.map((three) => {
      const [lo, value, hi] = three.toSorted((a, b) => (a < b ? -1 : 1));
      const unknown = t.apply(t.symbol("input", WORD));
      t.paths.assume(t.within(unknown, { lo, hi }));
      return [unknown, value];
    }),
  );
  const results = [...constants.map((value) => [t.of(value), value] as const), ...given];
  for (const [op, picks] of instructions) {
    const args = picks.slice(0, OPS[op].inputs).map((pick) => results[pick % results.length]);
    const [a, b, c] = args.map(([, value]) => value);
    const term = words.compute(
      op,
      args.map(([term]) => term),
    );
    t.paths.learn(term, WORD);
    results.push([term, evaluate(op, a, b, c)!]);
  }
  return { t, given, results };
}

test("a term has the value that the EVM computes, within the range that is claimed for it", () => {
  const holds = fc.property(program, (each) => {
    const { t, given, results } = run(each);
    const model = new Model(given);
    for (const [term, value] of results) {
      assert.equal(model.valueOf(term), value);
      assert.ok(t.rangeOf(term).lo <= value && value <= t.rangeOf(term).hi);
      assert.equal(value % (1n << BigInt(term.zeros)), 0n);
    }
  });
  fc.assert(holds, { numRuns: 3000, seed: 1 });
});

test("what the solver is told never rules out the true values", () => {
  const session = new Session(solver);
  const holds = fc.property(program, fc.boolean(), (each, isLinear) => {
    const { t, given, results } = run(each);
    t.paths.enter(t.paths.root);
    const problem = new Problem(session, new Budget(Infinity, 100_000, undefined), isLinear);
    problem.assert([...given, ...results].map(([term, value]) => t.equal(term, value)));
    const model = new Model(given);
    for (const term of [...problem.applications]) {
      const definition = term.symbol?.meaning?.define?.(term.args);
      if (definition) assert.equal(model.valueOf(definition), model.valueOf(term));
    }
    assert.notEqual(problem.check([]).kind, "unsat");
  });
  fc.assert(holds, { numRuns: 200, seed: 1 });
});
