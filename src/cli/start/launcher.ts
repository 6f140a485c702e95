/** The `solstice` executable: tunes V8 for a short run, then runs the command. */
import { setFlagsFromString } from "node:v8";
import { Bundle } from "./bundle";

const V8_FLAGS = ["--no-flush-bytecode"];

for (const flag of process.env.SOLSTICE_FLAGS?.split(" ") ?? V8_FLAGS) setFlagsFromString(flag);

const bundle = new Bundle();
void bundle.exports.main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
  bundle.renewCache();
});
