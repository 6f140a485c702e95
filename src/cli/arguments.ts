/** Command-line options, described by one table that drives both parsing and `--help`. */
import { languageVersions } from "../source/language";
import { nearestName } from "../source/spelling";
import { CommandError } from "./command-error";

export interface Option {
  /** Absent from options that are only accepted for compatibility, which `--help` leaves out. */
  readonly help?: string;
  /** The name of its value in the help, such as `PATH`. An option without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly repeats?: boolean;
  /** Why Solstice refuses the option. */
  readonly refused?: string;
}

export class Arguments<Name extends string> {
  readonly positionals: string[] = [];
  private readonly values = new Map<Name, string[]>();

  constructor(
    private readonly options: Readonly<Record<Name, Option>>,
    args: readonly string[],
  ) {
    const pending = [...args];
    for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
      if (arg === "--") this.positionals.push(...pending.splice(0));
      else if (arg === "-" || !arg.startsWith("-")) this.positionals.push(arg);
      else this.readOption(arg, pending);
    }
  }

  /** The options that were given. */
  names(): Name[] {
    return [...this.values.keys()];
  }

  has(name: Name): boolean {
    return this.values.has(name);
  }

  text(name: Name): string | undefined {
    return this.values.get(name)?.[0];
  }

  all(name: Name): string[] {
    return this.values.get(name) ?? [];
  }

  count(name: Name, least = 0): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new CommandError(`--${name} takes a whole number from ${least}, not "${text}".`);
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : checkChoice(name, text, choices);
  }

  /** The values of an option that takes a list with commas. */
  choices<Choice extends string>(name: Name, choices: readonly Choice[]): Choice[] {
    return this.all(name).flatMap((list) => list.split(",").map((text) => checkChoice(name, text.trim(), choices)));
  }

  /** Like `choices`, with the words `all` and `default` too. Gives nothing if nothing is chosen. */
  selection<Choice extends string>(name: Name, all: readonly Choice[], usual: readonly Choice[]): Choice[] | undefined {
    const words = this.choices(name, ["default", "all", ...all]);
    const chosen = words.flatMap((word) => (word === "all" ? all : word === "default" ? usual : [word as Choice]));
    return chosen.length > 0 ? [...new Set(chosen)] : undefined;
  }

  private readOption(arg: string, pending: string[]): void {
    const [, flag, attached] = /^(--[^=]*)(?:=([^]*))?$/.exec(arg) ?? /^(-.)([^]+)?$/s.exec(arg)!;
    const name = this.find(flag);
    const option = this.options[name];
    if (option.refused) throw new CommandError(`${flag} is not supported: ${option.refused}.`);
    if (!option.value && attached !== undefined) throw new CommandError(`${flag} takes no value.`);
    if (option.value && this.has(name) && !option.repeats) throw new CommandError(`${flag} can be given only once.`);
    const value = option.value ? (attached ?? (pending[0]?.startsWith("--") ? undefined : pending.shift())) : "";
    if (value === undefined) throw new CommandError(`${flag} needs a value: ${flag} ${option.value}.`);
    this.values.set(name, [...this.all(name), value]);
  }

  private find(flag: string): Name {
    const names = Object.keys(this.options) as Name[];
    const name = names.find((name) => flag === `--${name}` || flag === `-${this.options[name].short ?? ""}`);
    if (name !== undefined) return name;
    const near = nearestName(flag.replace(/^-+/, ""), names);
    throw new CommandError(`There is no option ${flag}. ${near ? `Did you mean --${near}?` : "See --help."}`);
  }
}

function checkChoice<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  if (choices.includes(text as Choice)) return text as Choice;
  throw new CommandError(`--${name} takes one of ${choices.join(", ")}; not "${text}".`);
}

export function describeOptions(options: Readonly<Record<string, Option>>): string {
  return Object.entries(options)
    .filter(([, { help }]) => help !== undefined)
    .map(([name, { help, value, short }]) =>
      helpLine(`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`, help!),
    )
    .join("");
}

export function helpLine(term: string, description: string): string {
  const width = 29;
  return `  ${term.length > width ? `${term}\n  ${" ".repeat(width)}` : term.padEnd(width)} ${description}\n`;
}

/** The release that `--language-version` or, failing that, the environment asks for. */
export function requestedLanguageVersion(option: string | undefined): string | undefined {
  const version = option ?? (process.env.SOLSTICE_LANGUAGE_VERSION?.trim() || undefined);
  if (version === undefined) return undefined;
  const known = languageVersions();
  if (known.includes(version)) return version;
  const origin = option === undefined ? "SOLSTICE_LANGUAGE_VERSION" : "--language-version";
  throw new CommandError(`${origin} is "${version}", but must be a release from ${known[0]} to ${known.at(-1)}.`);
}
