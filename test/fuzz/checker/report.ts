import { formatLiterals } from "../../harness/literals";
import { CHILD, MAIN, STRANGER, USERS } from "./accounts";
import type { Message, Move, Step, Subject } from "./subject";

const NAMES = {
  [MAIN]: "main",
  [CHILD]: "child",
  [STRANGER]: "stranger",
  ...Object.fromEntries(USERS.map((user, i) => [user, `user${i}`])),
};

/** The source, with what is wrong above it and the history below. */
export function reportOf({ language, evmVersion, viaIR, history }: Subject, source: string, problem: string): string {
  const settings = [`language: ${language ?? "current"}`, `evmVersion: ${evmVersion}`, `viaIR: ${viaIR}`];
  const comments = (lines: string[]) => lines.map((line) => `// ${line}\n`).join("");
  const text = comments([problem, settings.join(", ")]) + source + comments(history.flatMap(linesOf));
  return text.replace(/0x([0-9a-f]{40})\b/g, (address, digits) => NAMES[digits] ?? address);
}

function linesOf(step: Step, index: number): string[] {
  const credit = step.credit > 0n ? `, after ${step.credit} wei is forced on main` : "";
  return [
    `${index}. 0x${step.from} calls ${callOf(step)}${credit}`,
    ...step.moves.map((move) => `   stranger: ${moveOf(move)}`),
  ];
}

function callOf({ to, name, data, value }: Message): string {
  const words = formatLiterals(to === "" ? data : data.slice(8));
  return `${to && `0x${to}.`}${name.replace(/\(.*/, "")}${value > 0n ? `{value: ${value}}` : ""}(${words.join(", ")})`;
}

function moveOf({ credit, write, callbacks, succeeds, data }: Move): string {
  return [
    credit > 0n && `forces ${credit} wei`,
    write && `stores ${write.value} in slot ${write.slot}`,
    ...callbacks.map((callback) => `calls ${callOf(callback)}`),
    `${succeeds ? "returns" : "reverts with"} (${formatLiterals(data).join(", ")})`,
  ]
    .filter(Boolean)
    .join(", ");
}
