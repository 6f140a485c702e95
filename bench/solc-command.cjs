// solc-js as a command that reads and writes standard JSON, and does nothing else.
const { readFileSync } = require("node:fs");

process.stdout.write(require("solc").compile(readFileSync(0, "utf8")));
