/** The `solstice` executable: tunes V8 for a short run, then runs the command. */
import { setFlagsFromString } from "node:v8";
import { Bundle } from "./bundle";

/** For the V8 of Node 20 only: other releases have other tiers, and complain of flags that they lack. */
const TUNING = [
  // The young generation's size is fixed by now, but it can reach its maximum at the first collection.
  "--semi-space-growth-factor=16",
  // By default the optimising compiler takes two thirds of a build's CPU time, mostly for code that is soon done with.
  "--interrupt-budget=200000",
  "--no-turbo-inlining",
];

// Bytecode that was dropped for being idle would have to be compiled again, and would be missing from the code cache.
setFlagsFromString("--no-flush-bytecode");
if (process.versions.v8.startsWith("11.3.")) for (const flag of TUNING) setFlagsFromString(flag);

const bundle = new Bundle();
void bundle.exports.main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
  bundle.renewCache();
});
