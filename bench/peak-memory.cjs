// Preloaded into a measured process: writes its peak resident memory, in kilobytes, to descriptor 3.
const { readFileSync, writeSync } = require("node:fs");

/** On Linux, `maxRSS` starts from the size of the parent process. */
function peakKilobytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
}

process.on("exit", () => {
  if (require("node:worker_threads").isMainThread) writeSync(3, String(peakKilobytes()));
});
