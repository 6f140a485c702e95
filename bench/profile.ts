/** `npm run profile -- FILE... [--root FOLDER] [--top N]`: where programs' gas goes, beside solc's two pipelines. */
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { CONTENDERS } from "./contenders";
import { loadProgram, ownPrograms, type Run, runAll } from "./program";
import { SourceFunctions } from "./source-functions";
import { table } from "./table";

const OPCODE_CLASSES: [string, RegExp][] = [
  ["push", /^PUSH/],
  ["dup", /^DUP/],
  ["swap", /^SWAP/],
  ["pop", /^POP$/],
  ["jumps", /^JUMP/],
  ["arithmetic", /^(ADD|SUB|MUL|S?DIV|S?MOD|ADDMOD|MULMOD|EXP|SIGNEXTEND)$/],
  ["comparison", /^(S?LT|S?GT|EQ|ISZERO)$/],
  ["bits", /^(AND|X?OR|NOT|BYTE|SH[LR]|SAR|CLZ)$/],
  ["memory", /^(MLOAD|MSTORE8?|MSIZE|\w+COPY)$/],
  ["calldata", /^CALLDATA/],
  ["hashing", /^KECCAK256$/],
  ["storage", /^[ST](LOAD|STORE)$/],
  ["logs", /^LOG/],
  ["calls and exits", /CALL$|^(CALLCODE|CREATE2?|RETURN|REVERT|STOP|INVALID|SELFDESTRUCT|EXTCODESIZE)$/],
  ["environment", /^/],
];

type Totals = Map<string, number>;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { root: { type: "string" }, top: { type: "string", default: "20" } },
  });
  for (const path of positionals.length > 0 ? positionals : ownPrograms()) {
    const program = loadProgram(path, values.root && resolve(values.root));
    const runs = await runAll(program, true);
    console.log(`## ${program.name}\n`);
    console.log(`${compare("Opcode class", runs.map(byOpcodeClass), Infinity)}\n`);
    console.log(`${compare("Function", runs.map(byFunction), Number(values.top))}\n`);
  }
}

function byOpcodeClass({ tracer }: Run): Totals {
  const byOpcode: Totals = new Map();
  for (const { steps } of tracer.frames) for (const { opcode, gas } of steps) add(byOpcode, opcode, gas);
  const totals: Totals = new Map();
  for (const [opcode, gas] of byOpcode)
    add(totals, OPCODE_CLASSES.find(([, pattern]) => pattern.test(opcode))![0], gas);
  return totals;
}

/** An instruction that is mapped to no function, as in a shared helper, counts for the function that ran last. */
function byFunction({ tracer, output }: Run): Totals {
  const functions = new SourceFunctions(output);
  const totals: Totals = new Map();
  for (const frame of tracer.frames) {
    const names = functions.of(frame);
    let current = "(dispatch)";
    for (const { pc, gas } of frame.steps) add(totals, (current = names.get(pc) ?? current), gas);
  }
  return totals;
}

function add(totals: Totals, key: string, gas: number): void {
  totals.set(key, (totals.get(key) ?? 0) + gas);
}

/** One column of totals for each contender, Solstice's first, with the dearest rows first. */
function compare(title: string, columns: Totals[], most: number): string {
  const keys = [...new Set(columns.flatMap((totals) => [...totals.keys()]))];
  const rows = keys.map((key) => ({ key, gas: columns.map((totals) => totals.get(key) ?? 0) }));
  rows.sort((a, b) => Math.max(...b.gas) - Math.max(...a.gas));
  const sum = (key: string, part: typeof rows) => ({
    key,
    gas: columns.map((_, column) => part.reduce((total, { gas }) => total + gas[column], 0)),
  });
  const shown = [
    ...rows.slice(0, most),
    ...(rows.length > most ? [sum("(others)", rows.slice(most))] : []),
    sum("Total", rows),
  ];
  const best = shown.at(-1)!.gas.indexOf(Math.min(...shown.at(-1)!.gas.slice(1)), 1);
  return table(
    [title, ...CONTENDERS.map(({ name }) => name), `Against ${CONTENDERS[best].name}`],
    shown.map(({ key, gas }) => [key, ...gas, gas[0] - gas[best]]),
  );
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
