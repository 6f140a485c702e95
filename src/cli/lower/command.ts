/** `solstice lower`. */
import { lowerProgram } from "../../rewrite/lower/lower";
import { Arguments, describeOptions, type Option, requestedLanguageVersion } from "../arguments";
import { layoutOf } from "../build/find-sources";
import { loadProject, type Project, type Source } from "../build/project";
import { ProjectFiles } from "../build/project-files";
import { CommandError } from "../command-error";
import { print, Stream } from "../host/terminal";
import { type Changes, printDiagnostics, printDiff, writeChanges } from "../rewrite/changes";
import { partsOf } from "../rewrite/project";
import { refuseDependencies, writeCopy } from "../rewrite/saving";

const OPTIONS = {
  write: { help: "Change the files in place" },
  "output-dir": { value: "PATH", short: "o", help: "Write a plain copy of the sources and their imports here" },
  root: { value: "PATH", help: "The project's folder (the working folder)" },
  "language-version": { value: "X.Y.Z", help: "Use this release, rather than choosing from the pragmas" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice lower [files or folders] [options]

Rewrites code that uses Solstice's extensions as plain Solidity, which solc compiles to the same ABI, storage layout
and behaviour. It finds sources as \`solstice build\` does, and prints a diff unless it is told to write.

Options:
`;

export function run(words: readonly string[]): number {
  const args = new Arguments(OPTIONS, words);
  if (args.has("help")) {
    print(USAGE + describeOptions(OPTIONS));
    return 0;
  }
  if (args.has("write") && args.has("output-dir")) throw new CommandError("Give --write or --output-dir, not both.");
  const layout = layoutOf(args.positionals, args.text("root"), args.text("output-dir"));
  const project = loadProject(layout, new ProjectFiles());
  const changes = lowerProject(project, requestedLanguageVersion(args.text("language-version")));
  if (changes === undefined) {
    print("Nothing was rewritten.\n", Stream.Error);
    return 1;
  }

  const files = `${changes.size} ${changes.size === 1 ? "file" : "files"}`;
  if (args.has("output-dir")) {
    writeCopy(project, changes, layout);
    print(`Wrote the sources to ${args.text("output-dir")}, with ${files} rewritten.\n`, Stream.Error);
  } else if (changes.size === 0) {
    print("No file uses Solstice's extensions.\n", Stream.Error);
  } else if (args.has("write")) {
    refuseDependencies(project, changes);
    writeChanges(changes);
    print(`Rewrote ${files}.\n`, Stream.Error);
  } else {
    printDiff(changes);
    print(`${files} would change. Add --write or --output-dir to save the result.\n`, Stream.Error);
  }
  return 0;
}

/** Prints the diagnostics, and gives nothing if one is an error. */
function lowerProject(project: Project, languageVersion: string | undefined): Changes | undefined {
  const all = new Map<Source, string>();
  for (const { program } of partsOf(project, languageVersion)) {
    const { changes, diagnostics } = lowerProgram(program);
    printDiagnostics(diagnostics.filter(({ severity }) => changes !== undefined || severity === "error"));
    if (changes === undefined) return undefined;
    for (const [{ name }, text] of changes) {
      const source = project.sources.get(name)!;
      if ((all.get(source) ?? text) !== text)
        throw new CommandError(`${name} is used from two releases of Solidity, which need different changes to it.`);
      all.set(source, text);
    }
  }
  return new Map([...all].sort(([a], [b]) => (a.name < b.name ? -1 : 1)));
}
