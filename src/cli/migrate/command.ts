/** `solstice migrate`. */
import { migrate, type Migration } from "../../rewrite/migrate/migrate";
import type { Choices } from "../../rewrite/migrate/pass";
import { type Release, RELEASES } from "../../rewrite/migrate/releases";
import { count } from "../../sema/typing/wording";
import { decodeSource } from "../../source/decode";
import { Arguments, describeOptions, type Option } from "../arguments";
import { layoutOf } from "../build/find-sources";
import { closureOf, loadProject } from "../build/project";
import { ProjectFiles } from "../build/project-files";
import { CommandError } from "../command-error";
import { print, Stream } from "../host/terminal";
import { printDiagnostics, printDiff, writeChanges } from "../rewrite/changes";
import { refuseDependencies, requireImports, writeCopy } from "../rewrite/saving";

const OPTIONS = {
  to: { value: "X.Y", help: "The release to reach: 0.5, 0.6, 0.7 or 0.8 (0.8)" },
  from: { value: "X.Y", help: "The release that the code is in, whatever its pragmas say" },
  arithmetic: { value: "CHOICE", help: "On overflow in 0.8: unchecked wraps as before, checked reverts (unchecked)" },
  "abi-coder": { value: "v1|v2", help: "The coder in 0.8 of files that name none; v1 is the old default (v2)" },
  write: { help: "Change the files in place" },
  "output-dir": { value: "PATH", short: "o", help: "Write a migrated copy of the sources and their imports here" },
  "allow-errors": { help: "Write the result even if it fails the checks, to finish it by hand" },
  root: { value: "PATH", help: "The project's folder (the working folder)" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice migrate [files or folders] [options]

Rewrites old Solidity for a newer release, keeping its behaviour, comments and layout. It checks that the result
compiles with the same selectors, events and storage layout, and lists what a person must still decide. It finds
sources as \`solstice build\` does, and prints a diff unless it is told to write.

Options:
`;

const CHOICE_SUMMARIES: Readonly<Record<Choices[keyof Choices], string>> = {
  v1: "ABI coder v1 stays where it was the default. With --abi-coder v2, arguments that are out of range would be refused.",
  v2: "ABI coder v2 refuses arguments that are out of range. With --abi-coder v1 they would be cut to size as before.",
  unchecked:
    "Arithmetic wraps on overflow as before, in `unchecked` blocks. With --arithmetic checked it would revert.",
  checked: "Arithmetic that wrapped on overflow now reverts. With --arithmetic unchecked it would wrap as before.",
};

/** What changes in every program, and no rewriting can undo. */
const RELEASE_SUMMARIES: Partial<Record<Release, string>> = {
  "0.5": "From 0.5, `view` and `pure` functions are called with STATICCALL, and calldata that is too short is refused.",
  "0.8": "From 0.8, failed assertions revert with `Panic`, and no longer use up all gas.",
};

export function run(words: readonly string[]): number {
  const args = new Arguments(OPTIONS, words);
  if (args.has("help")) {
    print(USAGE + describeOptions(OPTIONS));
    return 0;
  }
  const to = args.choice("to", RELEASES.slice(1)) ?? RELEASES.at(-1)!;
  const from = args.choice("from", RELEASES.slice(0, RELEASES.indexOf(to)));
  const choices: Choices = {
    arithmetic: args.choice("arithmetic", ["unchecked", "checked"]) ?? "unchecked",
    abiCoder: args.choice("abi-coder", ["v1", "v2"]) ?? "v2",
  };
  if (args.has("write") && args.has("output-dir")) throw new CommandError("Give --write or --output-dir, not both.");
  const wantsFiles = args.has("write") || args.has("output-dir");

  const layout = layoutOf(args.positionals, args.text("root"), args.text("output-dir"));
  const project = loadProject(layout, new ProjectFiles());
  requireImports(project.sources.values());
  const migration = migrate({
    sources: new Map([...project.sources].map(([name, { content }]) => [name, decodeSource(content)])),
    targets: project.targets.map((target) => [...closureOf([target]).keys()].map(({ name }) => name)),
    settings: { remappings: [...project.remappings] },
    from,
    to,
    ...choices,
  });
  const { errors, releases } = migration;
  const names = [...migration.changes.keys()].sort();
  const changes = new Map(names.map((name) => [project.sources.get(name)!, migration.changes.get(name)!]));
  const writes = wantsFiles && releases.length > 0 && (errors.length === 0 || args.has("allow-errors"));

  if (writes && args.has("output-dir")) writeCopy(project, changes, layout);
  else if (writes) {
    refuseDependencies(project, changes);
    writeChanges(changes);
  } else if (!wantsFiles) printDiff(changes);
  printDiagnostics(migration.findings(writes ? "new" : "old"));
  print(`${summarise(migration, to, choices, writes).join("\n")}\n`, Stream.Error);
  return errors.length === 0 ? 0 : 1;
}

function summarise(migration: Migration, goal: Release, choices: Choices, isWritten: boolean): string[] {
  const { changes, errors, notes, releases, blocked } = migration;
  const reached = releases.at(-1);
  if (reached === undefined && blocked === undefined)
    return [
      errors.length > 0
        ? "The code must compile before it can be migrated."
        : `No file is older than Solidity ${goal}.`,
    ];
  const lines = releases.flatMap((release) => RELEASE_SUMMARIES[release] ?? []);
  if (reached === "0.8") lines.push(CHOICE_SUMMARIES[choices.arithmetic], CHOICE_SUMMARIES[choices.abiCoder]);
  if (notes.length > 0) lines.push(`${count(notes.length, "place")} to look at: see the warnings above.`);
  if (blocked)
    lines.push(`The step to Solidity ${blocked} gives ${count(errors.length, "error")}, so the result stays below it.`);
  else if (errors.length > 0) lines.push(`The result has ${count(errors.length, "error")} as Solidity ${reached}.`);
  else lines.push(`The result compiles as Solidity ${reached}, with the same selectors, events and storage layout.`);

  const files = count(changes.size, "file");
  if (isWritten) lines.push(`Rewrote ${files}.${blocked ? " Mend the places above, and run this again." : ""}`);
  else if (errors.length === 0) lines.push(`${files} would change. Add --write or --output-dir to save the result.`);
  else
    lines.push(
      `No file was written. Mend the old code and run this again${reached ? ", or write with --allow-errors" : ""}.`,
    );
  return lines;
}
