/**
 * Checks the algebra of the folder, the rewrites and the expansions, without a list of their rules.
 *
 * A search makes terms, and keeps mutating those that reach new code. Every term is compared before and after on
 * boundary and random values. The first that reaches each piece of code is also proved with z3, for all values of
 * its variables. Code that no term reaches fails the test: give it a line in examples.txt.
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { Bundle, ROOT, type Token } from "../../fuzz/bundle";
import { Choices } from "../../fuzz/choices";
import { compute } from "../../fuzz/ir/arithmetic";
import { boundaryWord } from "../../fuzz/ir/words";
import { counterexampleTo, isTractable } from "./formulas";
import {
  type Term,
  VARIABLES,
  constantsOf,
  foldTerm,
  mutate,
  parseTerm,
  partsOf,
  printTerm,
  randomTerm,
} from "./terms";
import type { Outcome, Recipe, transform } from "./transform";

const RULES = /^src\/(ir\/fold|optimise\/rewrites\/.*|optimise\/expand\/(bit-fields|checked-arithmetic))\.ts$/;
const RECIPES: Recipe[] = [
  { passes: ["simplify"], gasWeight: 1 },
  { passes: ["expand"], gasWeight: 1 },
  { passes: ["simplify", "remove-checks", "expand", "simplify", "select-instructions"], gasWeight: 100 },
  { passes: ["support-old-forks"], gasWeight: 1 },
];
const TERMS = Number(process.env.REWRITE_TERMS ?? 8000);
/** Asking what a term reached costs more than checking it, so only the first are asked about one by one. */
const WATCHED_TERMS = TERMS / 8;
const LARGEST_TERM = 14;
const SAMPLES = 16;

interface Case {
  term: Term;
  recipe: Recipe;
  outcome: Outcome;
}

const cases: Case[] = [];
const toProve: Case[] = [];
let unreached: Token[];

before(async () => {
  const bundle = await Bundle.of(join(__dirname, "transform.ts"));
  await bundle.startCoverage();
  const apply = bundle.load<{ transform: typeof transform }>().transform;
  const loading = await bundle.takeCoverage();
  const tokens = bundle
    .tokens()
    .filter(isInRule())
    .filter(({ offset }) => !loading[offset]);
  const [reached, isProved] = [new Uint8Array(tokens.length), new Uint8Array(tokens.length)];
  const choices = new Choices(1);
  const interesting: Case[] = [];

  const attempt = async (term: Term, recipe: Recipe): Promise<void> => {
    const each = { term, recipe, outcome: apply(term, recipe) };
    cases.push(each);
    if (cases.length > WATCHED_TERMS) return;
    const hasRun = await bundle.takeCoverage();
    const own = tokens.flatMap(({ offset }, i) => (hasRun[offset] ? [i] : []));
    const { result, conditions } = each.outcome;
    const isProvable = [term, result, ...conditions].every(isTractable);
    const isWorthProving = isProvable && own.some((i) => !isProved[i]);
    if (isWorthProving || own.some((i) => !reached[i])) interesting.push(each);
    if (isWorthProving) toProve.push(each);
    for (const i of own) [reached[i], isProved[i]] = [1, isProved[i] | Number(isProvable)];
  };

  const examples = readFileSync(join(__dirname, "examples.txt"), "utf8").match(/^\w.*/gm)!;
  for (const line of examples) for (const recipe of RECIPES) await attempt(parseTerm(line), recipe);
  while (cases.length < TERMS) {
    const { term, recipe } = choices.pick(interesting);
    const next = choices.oneIn(5) ? randomTerm(choices, 2) : mutate(choices, term);
    if (partsOf(next).length <= LARGEST_TERM) await attempt(next, choices.oneIn(4) ? choices.pick(RECIPES) : recipe);
  }
  const hasRun = await bundle.takeCoverage();
  unreached = tokens.filter(({ offset }, i) => !reached[i] && !hasRun[offset]);
});

test("some term reaches every rule", () => {
  assert.deepEqual([...new Set(unreached.map(({ file, line }) => `${file}:${line}`))], []);
});

test("every term keeps its value on boundary and random words", (t) => {
  const choices = new Choices(2);
  for (const { term, recipe, outcome } of cases) {
    const landmarks = [term, outcome.result, ...outcome.conditions].flatMap(constantsOf);
    const used = partsOf(term).filter((part) => typeof part === "string");
    for (let sample = 0; sample < SAMPLES; sample++) {
      const words = Object.fromEntries(
        used.map((name) => [name, BigInt.asUintN(VARIABLES[name], boundaryWord(choices, landmarks))]),
      );
      const [expected, actual] = [valueOf(term, words), outcomeOf(outcome, words)];
      if (expected === actual && (actual ?? 0n) >> BigInt(outcome.bits) === 0n) continue;
      assert.fail(
        `${describe({ term, recipe, outcome })}\ngives ${actual}, not ${expected}, for ${Object.entries(words).join("; ")}`,
      );
    }
  }
  t.diagnostic(`${cases.length} terms`);
});

test("z3 finds no counterexample", (t) => {
  const wrong = counterexampleTo(parseTerm("or(x, 2)"), {
    result: parseTerm("add(x, 2)"),
    conditions: [],
    checks: [],
    bits: 256,
  });
  const input = JSON.stringify([wrong, ...toProve.map(({ term, outcome }) => counterexampleTo(term, outcome))]);
  const output = execFileSync(process.execPath, [join(__dirname, "solve.mjs")], { input, encoding: "utf8" });
  const [control, ...answers]: string[] = JSON.parse(output);
  assert.equal(control, "sat");
  assert.deepEqual(toProve.filter((_, i) => answers[i] === "sat").map(describe), []);
  const proved = answers.filter((answer) => answer === "unsat").length;
  t.diagnostic(`${proved} of ${toProve.length} terms proved`);
  assert.ok(proved > 0.9 * toProve.length);
});

/** The widths at the end of fold.ts are no rules, and are mostly of operations that are not algebra. */
function isInRule(): (token: Token) => boolean {
  const lines = readFileSync(join(ROOT, "src/ir/fold.ts"), "utf8").split("\n");
  const widths = lines.findIndex((line) => line.includes("function boundBits"));
  return ({ file, line }) => RULES.test(file) && (file !== "src/ir/fold.ts" || line <= widths);
}

/** Null if it fails. */
function valueOf(term: Term, words: Record<string, bigint>): bigint | null {
  const leaf = (each: bigint | string) => (typeof each === "string" ? words[each] : each);
  return foldTerm<bigint | null>(term, leaf, (op, args) =>
    args.includes(null) ? null : compute(op, args as bigint[])!,
  );
}

function outcomeOf({ result, conditions, checks }: Outcome, words: Record<string, bigint>): bigint | null {
  const fails =
    conditions.some((each) => valueOf(each, words) !== 0n) || checks.some((each) => valueOf(each, words) === null);
  return fails ? null : valueOf(result, words);
}

function describe({ term, recipe, outcome }: Case): string {
  const failing = outcome.conditions.map((condition) => `, failing if ${printTerm(condition)}`).join("");
  return `${printTerm(term)} after ${recipe.passes.join(", ")} is ${printTerm(outcome.result)} of ${outcome.bits} bits${failing}`;
}
