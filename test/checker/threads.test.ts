/** These need `npm run build` first. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { CheckerThreads, type ThreadOptions } from "../../src/cli/checker/checker-threads";
import { SolverThread } from "../../src/cli/checker/solver-thread";
import { CHECKOUT, Sandbox } from "../cli/sandbox";

const PROGRESS = { kind: "progress", contract: "a.sol:C", activity: "thinking" };

function scripted(options: Partial<ThreadOptions> = {}) {
  const threads = new CheckerThreads({
    supervisorScript: join(CHECKOUT, "dist/checker-supervisor.js"),
    checkerScript: join(__dirname, "scripted-worker.cjs"),
    ...options,
  });
  return (script: unknown[], onEvent = () => {}) => {
    const events: any[] = [];
    const task: any = { input: { sources: { "script.json": { content: JSON.stringify(script) } } }, settings: {} };
    const stoppage = threads.check(task, (event) => (events.push(event), onEvent()));
    return { events, stoppage };
  };
}

test("events come in order, and the thread serves the next check too", () => {
  const check = scripted();
  const many = Array.from({ length: 1000 }, (_, index) => ({ ...PROGRESS, activity: String(index) }));
  assert.deepEqual(check(many), { events: many, stoppage: undefined });
  const threadId = () => JSON.parse(check(["echo"]).events[0].text).threadId;
  assert.equal(threadId(), threadId());
});

test("the checker may recurse deeply", () => {
  assert.equal(scripted()(["recurse"]).stoppage, undefined);
});

for (const [action, options, stoppage] of [
  ["throw", {}, "it failed: a fault"],
  ["exit", {}, "its thread ended"],
  ["hoard", { heapMegabytes: 32 }, "it ran out of memory"],
  ["spin", { silentMilliseconds: 2000 }, "it made no progress for too long"],
] as const)
  test(`a check that ends because ${stoppage} keeps its events, and the next one works`, () => {
    const check = scripted(options);
    assert.deepEqual(check([PROGRESS, action, PROGRESS]), { events: [PROGRESS], stoppage });
    assert.deepEqual(check([PROGRESS]), { events: [PROGRESS], stoppage: undefined });
  });

test("the time that the user allows a query is not silence", () => {
  assert.equal(scripted({ silentMilliseconds: 1000 })(["solve"]).stoppage, undefined);
});

test("a missing script is a stoppage", () => {
  assert.match(scripted({ checkerScript: join(__dirname, "absent.cjs") })([]).stoppage!, /^it failed: Cannot find/);
});

test("a check that the caller gives up leaves no events for the next", () => {
  const check = scripted();
  assert.throws(() => check([PROGRESS, PROGRESS], assert.fail));
  assert.deepEqual(check([]), { events: [], stoppage: undefined });
});

test("the solver keeps what it is told, until it is overdue or forgets", (t) => {
  const solver = new SolverThread(join(CHECKOUT, "dist/solver.js"));
  t.after(() => solver.close());
  const run = (commands: string) => solver.run(commands, Infinity);
  const knowsX = () => !run("(simplify x)")!.includes("(error");

  assert.equal(run("(declare-const x Int) (assert (= (* 2 x) 14)) (check-sat) (get-value (x))"), "sat\n((x 7))\n");
  assert.match(run("(assert y)")!, /^\(error/);
  assert.ok(knowsX());
  assert.equal(run(`${"(assert (> x 0))".repeat(100_000)} (check-sat)`), "sat\n");
  solver.forget();
  assert.ok(!knowsX());

  run("(declare-const x (_ BitVec 256)) (declare-const y (_ BitVec 256))");
  const hard = "(assert (distinct x (bvadd (bvmul (bvudiv x y) y) (bvurem x y)))) (check-sat)";
  assert.equal(solver.run(hard, 100), undefined);
  assert.ok(!knowsX());
});

test("a solver that dies gives nothing at once, and one that cannot start says why", (t) => {
  const box = new Sandbox(t, {
    "node_modules/z3-solver/build/z3-built.wasm": Buffer.from("0061736d01000000", "hex"),
    // Its first query calls a function that it lacks.
    "node_modules/z3-solver/build/z3-built.js": "module.exports = async () => ({});",
  });
  box.copy(join(CHECKOUT, "dist/solver.js"), "solver.js");
  assert.equal(new SolverThread(box.path("solver.js")).run("(check-sat)", Infinity), undefined);
  box.write({ "node_modules/z3-solver/build/z3-built.wasm": "damaged" });
  assert.throws(() => new SolverThread(box.path("solver.js")).run("(check-sat)", Infinity), /z3 did not start: .*Web/);
});
