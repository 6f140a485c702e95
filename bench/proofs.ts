/** `npm run bench:proofs -- [REGEX]`: the model checker beside solc-js's, on real libraries, each in a cold process. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { SOLC, SOLSTICE } from "./cold-process";
import { gatherSources, standardInput } from "./sources";
import { table } from "./table";

const SUBJECTS = [
  { name: "ERC20", root: ".", path: "proofs/Token.sol", contract: "Token" },
  { name: "AccessControl", root: ".", path: "proofs/Roles.sol", contract: "Roles" },
  { name: "Morpho Blue", root: "node_modules/@morpho-org/morpho-blue", path: "src/Morpho.sol", contract: "Morpho" },
];
const TARGETS = ["assert", "divByZero", "popEmptyArray", "outOfBounds"];
const TARGET_CODES = ["6328", "4281", "2529", "6368"];
const PROVED_CODE = "9576";
const MOST_SECONDS = 180;

function main(): void {
  const only = new RegExp(process.argv[2] ?? "");
  const rows = SUBJECTS.filter(({ name }) => only.test(name)).flatMap(({ name, root, path, contract }) => {
    const sources = gatherSources(join(__dirname, root), [join(__dirname, root, path)]);
    const contracts = { [sources.targets[0]]: [contract] };
    const modelChecker = { engine: "chc", targets: TARGETS, contracts, showProvedSafe: true, showUnproved: true };
    const input = JSON.stringify(standardInput(sources, { modelChecker, outputSelection: { "*": { "*": ["abi"] } } }));
    return [
      [`${name}, Solstice`, ...measure(SOLSTICE, input)],
      [`${name}, solc-js`, ...measure(SOLC, input)],
    ];
  });
  console.log(table(["Contract", "Seconds", "Proved", "Said to fail", "Unknown"], rows));
}

function measure(command: string[], input: string): (string | number)[] {
  const start = performance.now();
  const options = { input, maxBuffer: 2 ** 30, timeout: 1000 * MOST_SECONDS, killSignal: "SIGKILL" } as const;
  const { status, stdout, error } = spawnSync(process.execPath, command, options);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  if (status !== 0) return [error ? `stopped at ${MOST_SECONDS}` : `crashed at ${seconds}`, "", "", ""];
  const { errors = [] } = JSON.parse(String(stdout));
  const refusal = errors.find((it: any) => it.severity === "error" || it.errorCode === "7649");
  if (refusal) throw new Error(`${command[0]} checked nothing:\n${refusal.formattedMessage}`);
  const alarms = errors.filter((it: any) => TARGET_CODES.includes(it.errorCode));
  const failures = alarms.filter((it: any) => it.counterexample || /happens here/.test(it.message));
  const proved = errors.filter((it: any) => it.errorCode === PROVED_CODE);
  return [seconds, proved.length, failures.length, alarms.length - failures.length];
}

main();
