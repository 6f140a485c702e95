/** `npm run bench -- [--only REGEX] [--part gas|speed]`: Solstice beside solc-js. A whole run rewrites the docs. */
import { parseArgs } from "node:util";
import { measureCode } from "./code";
import { codeTable, publish, speedTable } from "./report";
import { measureSpeed } from "./speed";

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { only: { type: "string" }, part: { type: "string" } } });
  if (![undefined, "gas", "speed"].includes(values.part)) throw new Error("--part takes gas or speed.");
  const only = new RegExp(values.only ?? "", "i");

  const code = values.part === "speed" ? [] : await measureCode(only);
  if (code.length > 0) console.log(`${codeTable(code)}\n`);
  const speed = values.part === "gas" ? [] : measureSpeed(only);
  if (speed.length > 0) console.log(`${speedTable(speed)}\n`);

  if (code.length + speed.length === 0) throw new Error(`Nothing matches ${only}.`);
  if (values.only === undefined && values.part === undefined) await publish(code, speed);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
