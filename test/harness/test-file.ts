/** Reads and rewrites files in solc's semantic test format. test/README.md describes the format. */
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { keccak256Hex } from "../../src/support/keccak";
import type { Log } from "./chain";
import { encodeLiterals, formatLiterals, splitList } from "./literals";

export interface TestFile {
  path: string;
  lines: string[];
  sources: Map<string, string>;
  /** The source whose last contract is deployed. */
  mainSource: string;
  settings: Map<string, string>;
  steps: Step[];
}

export interface Step {
  /** The step's first line and the one after its last, counted from 0. */
  start: number;
  end: number;
  /** Everything before the arrow, as written. */
  request: string;
  comments: string[];
  /** A signature such as `f(uint256)`, `constructor()` or `()`, or a built-in such as `balance` or `library`. */
  target: string;
  value: bigint;
  arguments: string[];
  expected: Outcome;
}

export interface Outcome {
  success: boolean;
  output: string;
  /** A log's address is empty when the contract under test wrote it. */
  logs: Log[];
}

const SETTINGS = [
  "EVMVersion",
  "compileViaYul",
  "revertStrings",
  "allowNonExistingFunctions",
  "ABIEncoderV1Only",
  "bytecodeFormat",
  "languageVersion",
  "optimizerRuns",
];
const UNITS: Record<string, bigint> = { wei: 1n, gwei: 10n ** 9n, ether: 10n ** 18n };

export function readTestFile(path: string, text = readFileSync(path, "utf8")): TestFile {
  const lines = text.split(/\r?\n/);
  const stepsAt = lines.findIndex((line) => line.trimEnd() === "// ----");
  if (stepsAt < 0) throw new Error(`${path}: there is no \`// ----\` line.`);
  const marked = lines.findIndex((line) => line.trimEnd() === "// ====");
  const settingsAt = marked < 0 ? stepsAt : marked;
  return {
    path,
    lines,
    ...readSources(path, lines.slice(0, settingsAt)),
    settings: readSettings(path, lines.slice(settingsAt + 1, stepsAt)),
    steps: readSteps(path, lines, stepsAt + 1),
  };
}

function readSources(path: string, lines: string[]): Pick<TestFile, "sources" | "mainSource"> {
  const sources = new Map<string, string>();
  let mainSource = basename(path);
  for (const line of lines) {
    const [, kind, name] = /^==== (Source|ExternalSource): (.*?) ====\s*$/.exec(line) ?? [];
    if (kind === "Source") {
      sources.set((mainSource = name), "");
    } else if (kind === "ExternalSource") {
      const [alias, file = alias] = name.split("=").map((part) => part.trim());
      sources.set(alias, readFileSync(join(dirname(path), file), "utf8"));
    } else {
      sources.set(mainSource, `${sources.get(mainSource) ?? ""}${line}\n`);
    }
  }
  // A file with no code of its own deploys from its last external source.
  return { sources, mainSource: sources.has(mainSource) ? mainSource : ([...sources.keys()].at(-1) ?? mainSource) };
}

function readSettings(path: string, lines: string[]): Map<string, string> {
  const settings = new Map<string, string>();
  for (const line of lines.filter((line) => line.trim() !== "")) {
    const [, name, value] = /^\/\/\s*(\w+):\s*(.*?)\s*$/.exec(line) ?? [];
    if (!SETTINGS.includes(name)) throw new Error(`${path}: \`${line}\` sets none of ${SETTINGS.join(", ")}.`);
    settings.set(name, value);
  }
  return settings;
}

function readSteps(path: string, lines: string[], first: number): Step[] {
  const drafts: { start: number; end: number; text: string; events: string[]; comments: string[] }[] = [];
  for (let index = first; index < lines.length; index++) {
    const line = lines[index].replace(/^\s*\/\//, "").trim();
    if (line === "" || /^gas \w+( code)?:/.test(line) || /^#.*#$/.test(line)) continue;
    let draft = drafts.at(-1);
    const continues = /^(~|->|:)/.test(line) || /[,:]$/.test(draft?.text ?? "") || /^(FAILURE|[-\d"])/.test(line);
    if (!draft || !continues) drafts.push((draft = { start: index, end: 0, text: "", events: [], comments: [] }));
    draft.end = index + 1;
    if (line.startsWith("~")) {
      draft.events.push(line);
      continue;
    }
    const { comments } = draft;
    const code = line.replace(/"(?:\\.|[^"\\])*"|#[^#]*#/g, (part) => {
      if (part.startsWith('"')) return part;
      comments.push(part);
      return "";
    });
    draft.text = `${draft.text} ${code}`.trim();
  }
  return drafts.map(({ text, events, ...place }) => {
    try {
      return { ...place, ...parseCall(text, events) };
    } catch (error) {
      throw new Error(`${path}:${place.start + 1}: ${(error as Error).message}`, { cause: error });
    }
  });
}

function parseCall(text: string, events: string[]): Omit<Step, "start" | "end" | "comments"> {
  const [, request, result = ""] = /^((?:"(?:\\.|[^"\\])*"|[^"])*?)\s*(?:->(.*))?$/.exec(text) ?? [];
  const call = /^([\w$]*(?:\([^:]*\))?)(?:\s*,\s*(\d+) (wei|gwei|ether))?\s*(?::(.*))?$/.exec(request ?? "?");
  if (!call) throw new Error(`\`${text}\` is not a call.`);
  const [, target, amount = "0", unit = "wei", list = ""] = call;
  const results = splitList(result);
  const success = results[0] !== "FAILURE";
  if (target !== "library") encodeLiterals(splitList(list));
  return {
    request,
    target: target.replace(/\s/g, ""),
    value: BigInt(amount) * UNITS[unit],
    arguments: splitList(list),
    expected: { success, output: encodeLiterals(results.slice(success ? 0 : 1)), logs: events.map(parseEvent) },
  };
}

function parseEvent(line: string): Log {
  const event = /^~ emit (<anonymous>|[\w$]+\([^:]*\))(?: from 0x([0-9a-fA-F]{40}))?\s*(?::(.*))?$/.exec(line);
  if (!event) throw new Error(`\`${line}\` is not an event.`);
  const [, signature, address = "", list = ""] = event;
  const values = splitList(list);
  const indexed = values.filter((value) => value.startsWith("#")).map((value) => encodeLiterals([value.slice(1)]));
  return {
    address: address.toLowerCase(),
    topics: signature === "<anonymous>" ? indexed : [keccak256Hex(signature), ...indexed],
    data: encodeLiterals(values.filter((value) => !value.startsWith("#"))),
  };
}

/** The lines that state an outcome for a step. `events` holds the signatures of known events by their topic. */
export function formatStep(step: Step, outcome: Outcome, events: ReadonlyMap<string, string>): string[] {
  const results = [...(outcome.success ? [] : ["FAILURE"]), ...formatLiterals(outcome.output)].join(", ");
  const call = [step.request, "->", results, ...step.comments].filter((part) => part !== "").join(" ");
  return [call, ...outcome.logs.map((log) => formatEvent(log, events))].map((line) => `// ${line}`);
}

function formatEvent({ address, topics, data }: Log, events: ReadonlyMap<string, string>): string {
  const signature = events.get(topics[0]);
  const indexed = topics.slice(signature ? 1 : 0).map((topic) => `#${formatLiterals(topic)[0]}`);
  const values = [...indexed, ...formatLiterals(data)].join(", ");
  return `~ emit ${signature ?? "<anonymous>"}${address && ` from 0x${address}`}${values && `: ${values}`}`;
}
