// Preloaded into a measured process: writes its peak resident memory, in kilobytes, to descriptor 3.
const { writeSync } = require("node:fs");

process.on("exit", () => {
  if (require("node:worker_threads").isMainThread) writeSync(3, String(process.resourceUsage().maxRSS));
});
