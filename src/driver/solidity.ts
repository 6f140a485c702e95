import { AstAnnotator } from "../artifacts/ast/annotations";
import { AstExporter } from "../artifacts/ast/exporter";
import { FORK_NAMES } from "../evm/forks";
import { analyse } from "../sema/analyse";
import { usesExtensions } from "../sema/extensions/uses";
import type { Model } from "../sema/model";
import { dictionary } from "../support/dictionary";
import { compareText } from "../support/order";
import { NodeIds, parseSourceUnit } from "../syntax/parse";
import { NodeKind, type SourceUnit } from "../syntax/tree";
import type { Job, Plan } from "./compilation";
import { ContractBuilder } from "./contract-builder";
import { checkModel } from "./model-checker";
import { Output } from "./output-selection";
import type { Session } from "./session";
import { SourceSet } from "./sources";
import type { SourceOutput } from "./standard-output";

export interface AnalysedSources {
  readonly sources: SourceSet;
  /** Those that outputs were asked of, and all that they import. */
  readonly units: readonly SourceUnit[];
  /** Absent if the request stops after parsing. */
  readonly model: Model | undefined;
}

/** Parses and analyses Solidity sources. There is no plan if that finds an error. */
export function planSolidity(session: Session): Plan | undefined {
  const analysed = analyseSolidity(session);
  if (analysed === undefined) return undefined;
  const { sources, units, model } = analysed;
  if (model === undefined) return { jobs: [], sources: () => sourceOutputs(session, sources, undefined) };

  const { onExtensionUse } = session.options;
  if (onExtensionUse) for (const unit of units) if (usesExtensions(model, unit)) onExtensionUse(unit.file.name);

  const builder = new ContractBuilder(session, sources, model);
  return {
    jobs: units.flatMap((unit) => jobsOf(unit, session, builder)),
    sources: () => sourceOutputs(session, sources, model),
    check: () => checkModel(session, units, model),
  };
}

/** Gives nothing if there is an error. */
export function analyseSolidity(session: Session): AnalysedSources | undefined {
  const { diagnostics, language } = session;
  const { settings, selection } = session.request;
  const { fork, optimisesAssembly } = settings;

  const ids = new NodeIds();
  const sources = new SourceSet(settings.remappings, diagnostics);
  const files = session.givenFiles();
  session.stage("parsing", () =>
    sources.load(
      files,
      (file) => parseSourceUnit(file, { language, fork, diagnostics, ids }),
      settings.parseOnly ? null : session.read,
    ),
  );
  if (diagnostics.hasErrors) return undefined;
  if (settings.parseOnly) return { sources, units: [], model: undefined };

  const units = sources.closure(sources.units.filter((unit) => selection.mentions(unit.file.name)));
  const importedUnit = sources.importedUnit.bind(sources);
  const model = session.stage("analysis", () =>
    analyse(
      units,
      { language, fork, nodeCount: ids.count, importedUnit, optimisesAssembly, keccak256: session.options.keccak256 },
      diagnostics,
    ),
  );
  return diagnostics.hasErrors ? undefined : { sources, units, model };
}

function jobsOf(unit: SourceUnit, { request }: Session, builder: ContractBuilder): Job[] {
  const source = unit.file.name;
  const jobs: Job[] = [];
  for (const contract of unit.nodes) {
    if (contract.kind !== NodeKind.ContractDefinition) continue;
    const wanted = request.selection.ofContract(source, contract.name);
    if (wanted === Output.None) continue;
    jobs.push({
      source,
      name: contract.name,
      run: (diagnostics) => builder.build(contract, wanted, diagnostics),
    });
  }
  return jobs.sort((a, b) => compareText(a.name, b.name));
}

function sourceOutputs(session: Session, sources: SourceSet, model: Model | undefined): Record<string, SourceOutput> {
  const { settings, selection } = session.request;
  const annotator = model && new AstAnnotator(model);
  const exporter = new AstExporter({
    evmVersion: FORK_NAMES[settings.fork],
    importedName: (directive) => sources.importedName(directive),
    annotate: annotator?.annotate.bind(annotator),
  });
  const outputs = dictionary<SourceOutput>();
  for (const unit of sources.units) {
    const { name, index } = unit.file;
    const ast = selection.wantsAst(name) ? session.stage("AST output", () => exporter.node(unit)) : undefined;
    outputs[name] = { ast, id: index };
  }
  return outputs;
}
