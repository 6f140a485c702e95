import { diagnosticFor } from "../driver/report";
import { Session } from "../driver/session";
import { SourceSet } from "../driver/sources";
import type { InputSettings } from "../driver/standard-input";
import { analyse } from "../sema/analyse";
import type { Model } from "../sema/model";
import { type Diagnostic, Diagnostics } from "../source/diagnostics";
import { NodeIds, parseSourceUnit } from "../syntax/parse";

/** Sources that are analysed together, with all that they import. */
export interface Program {
  /** The text of each source, by its name. */
  readonly sources: ReadonlyMap<string, string>;
  /** The newest by default. */
  readonly languageVersion?: string;
  readonly settings?: Pick<InputSettings, "remappings" | "extensions" | "evmVersion" | "viaIR">;
}

export interface Analysis {
  /** Absent if the program does not parse. Complete only if there are no errors. */
  readonly model: Model | undefined;
  readonly errors: readonly Diagnostic[];
}

/** Parses and analyses a program, for a tool that rewrites it. Never throws. */
export function analyseProgram({ sources, languageVersion, settings }: Program): Analysis {
  const diagnostics = new Diagnostics();
  const contents = Object.fromEntries([...sources].map(([name, content]) => [name, { content }]));
  let model: Model | undefined;
  try {
    model = modelOf(
      new Session({ language: "Solidity", sources: contents, settings }, { languageVersion }, diagnostics),
    );
  } catch (thrown) {
    const diagnostic = diagnosticFor(thrown);
    if (!diagnostics.list.includes(diagnostic)) diagnostics.add(diagnostic);
  }
  return { model, errors: diagnostics.list.filter(({ severity }) => severity === "error") };
}

/** The program with the results of `Edits` in place of the old text. */
export function withChanges(program: Program, changes: ReadonlyMap<{ readonly name: string }, string>): Program {
  const sources = new Map(program.sources);
  for (const [{ name }, text] of changes) sources.set(name, text);
  return { ...program, sources };
}

function modelOf(session: Session): Model | undefined {
  const { diagnostics, language } = session;
  const { fork, remappings } = session.request.settings;
  const ids = new NodeIds();
  const sources = new SourceSet(remappings, diagnostics);
  sources.load(
    session.givenFiles(),
    (file) => parseSourceUnit(file, { language, fork, diagnostics, ids }),
    session.read,
  );
  if (diagnostics.hasErrors) return undefined;
  const importedUnit = sources.importedUnit.bind(sources);
  return analyse(sources.units, { language, fork, nodeCount: ids.count, importedUnit }, diagnostics);
}
