/**
 * The format of links and saved work. Users keep these for years, so every later release must read all that this one
 * writes: add optional fields, or raise the version and convert. docs/playground.md describes it.
 */
import type { SourceText } from "../../chain/build";
import { FORK_NAMES } from "../../evm/forks";
import { languageVersions } from "../../source/language";

export const FORMAT_VERSION = 1;

export interface Work {
  readonly files: readonly SourceText[];
  readonly settings: Settings;
}

export interface Settings {
  /** Null for the newest release that the pragmas allow. */
  readonly languageVersion: string | null;
  /** Null for the release's default. */
  readonly evmVersion: string | null;
  readonly optimise: boolean;
  readonly runs: number;
  readonly viaIR: boolean;
}

/** What a missing field means. These are part of the format. */
export const DEFAULT_SETTINGS: Settings = {
  languageVersion: null,
  evmVersion: null,
  optimise: true,
  runs: 200,
  viaIR: false,
};

export const MOST_RUNS = 2 ** 32 - 1;

/** Its message completes "This cannot be opened:". */
export class FormatError extends Error {}

export function writeWork({ files, settings }: Work): string {
  return JSON.stringify({ version: FORMAT_VERSION, files, settings });
}

export function readWork(text: string): Work {
  const { version, files, settings = {} } = fieldsOf(parseJson(text));
  if (typeof version === "number" && version > FORMAT_VERSION)
    throw new FormatError("it was made by a newer release of Solstice.");
  if (version !== FORMAT_VERSION || !Array.isArray(files) || files.length === 0) throw damaged();
  const work = { files: files.map(readFile), settings: readSettings(settings) };
  if (new Set(work.files.map(({ name }) => name)).size < files.length) throw damaged();
  return work;
}

export function damaged(): FormatError {
  return new FormatError("it is damaged, or was cut short.");
}

function readFile(file: unknown): SourceText {
  const { name, content } = fieldsOf(file);
  if (typeof name !== "string" || name === "" || typeof content !== "string") throw damaged();
  // The editor has one kind of line end, and the compiler's offsets must agree with it.
  return { name, content: content.replace(/\r\n?/g, "\n") };
}

function readSettings(settings: unknown): Settings {
  const fields = fieldsOf(settings);
  const read = <Name extends keyof Settings>(name: Name, isValid: (value: unknown) => boolean): Settings[Name] => {
    const value = fields[name] ?? DEFAULT_SETTINGS[name];
    if (value === null || isValid(value)) return value as Settings[Name];
    throw new FormatError(`this release does not know the setting ${name} = ${JSON.stringify(value)}.`);
  };
  return {
    languageVersion: read("languageVersion", (value) => languageVersions().includes(value as string)),
    evmVersion: read("evmVersion", (value) => FORK_NAMES.includes(value as string)),
    optimise: read("optimise", (value) => typeof value === "boolean"),
    runs: read("runs", (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MOST_RUNS),
    viaIR: read("viaIR", (value) => typeof value === "boolean"),
  };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw damaged();
  return value as Record<string, unknown>;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged();
  }
}
