// Stands in for the checker's thread. It does what the source `script.json` lists, or else the file in $CHECKER_SCRIPT.
const { readFileSync } = require("node:fs");
const { parentPort, threadId } = require("node:worker_threads");

const emit = (event) => parentPort.postMessage({ kind: "event", event });
const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
const depth = (n) => (n === 0 ? 0 : 1 + depth(n - 1));

const ACTIONS = {
  echo: (task) => emit({ kind: "query", text: JSON.stringify({ ...task, threadId }) }),
  report: (task) => emit({ kind: "invariants", contract: "", invariants: [{ text: JSON.stringify(task) }] }),
  throw() {
    throw new Error("a fault");
  },
  exit: () => process.exit(0),
  spin() {
    for (;;);
  },
  hoard() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(hoard.length));
  },
  recurse: () => depth(200_000),
  solve() {
    parentPort.postMessage({ kind: "solving", milliseconds: Infinity });
    sleep(2500);
  },
};

parentPort.on("message", async (task) => {
  const text = task.input.sources["script.json"]?.content ?? readFileSync(process.env.CHECKER_SCRIPT, "utf8");
  const script = JSON.parse(text, (_, value) =>
    typeof value === "string" && /^\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value,
  );
  for (const step of script) {
    if (typeof step === "string") ACTIONS[step](task);
    else emit(step);
  }
  parentPort.postMessage({ kind: "end" });
});
