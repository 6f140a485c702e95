import { yulObjectJson } from "../artifacts/ast/yul";
import type { AstNode, EvmOutput } from "../artifacts/formats";
import type { Bytecode } from "../backend/bytecode";
import { lowerYulObject } from "../lower/yul/object";
import { analyseYulObject, type YulAnalysis } from "../sema/yul/analyse";
import { parseYulObject } from "../syntax/parse";
import { YulDialect } from "../syntax/yul-builtins";
import { YulKind, type YulObject } from "../syntax/yul-tree";
import type { Diagnostics } from "../source/diagnostics";
import { CodeGenerator } from "./code-generator";
import { warnOfOverflow } from "./fit-to-stack";
import { codeOutputs } from "./code-outputs";
import type { Job, Plan } from "./compilation";
import { Output } from "./output-selection";
import type { Session } from "./session";

/** Parses and analyses a standalone Yul object. There is no plan if that finds an error. */
export function planYul(session: Session): Plan | undefined {
  const { diagnostics, language } = session;
  const { settings, selection } = session.request;
  const { fork } = settings;
  const [file] = session.givenFiles();
  if (!file) return undefined;
  file.index = 0;

  const object = session.stage("parsing", () => parseYulObject(file, { language, fork, diagnostics }));
  if (!object) return undefined;
  const analyses = session.stage("analysis", () =>
    analyseYulObject(object, new YulDialect(language, fork, true), diagnostics),
  );
  if (diagnostics.hasErrors) return undefined;

  const wanted = selection.ofContract(file.name, object.name) & Output.NeedingCode & ~Output.GasEstimates;
  const job: Job = {
    source: file.name,
    name: object.name,
    run: (late) => ({ evm: buildObject(session, object, analyses, wanted, late) }),
  };
  const ast = (): AstNode | undefined =>
    selection.wantsAst(file.name) ? (yulObjectJson(object) as AstNode) : undefined;
  return { jobs: wanted ? [job] : [], sources: () => ({ [file.name]: { ast: ast(), id: file.index } }) };
}

function buildObject(
  session: Session,
  object: YulObject,
  analyses: ReadonlyMap<YulObject, YulAnalysis>,
  wanted: Output,
  diagnostics: Diagnostics,
): EvmOutput {
  const generator = new CodeGenerator(session.request.settings, session.codeObserver(), session.options.validation);
  const generate = (root: YulObject): Bytecode => {
    const lowered = session.stage("lowering", () => lowerYulObject(root, (inner) => analyses.get(inner)!));
    return session.stage("code generation", () => generator.generate(lowered));
  };
  const creation = generate(object);
  // As solc does, take a lone inner object for the deployed code.
  const inner = object.children.filter((child) => child.kind === YulKind.Object);
  const deployed =
    inner.length === 1
      ? (creation.segments.find(({ bytecode }) => bytecode?.name === inner[0].name)?.bytecode ?? generate(inner[0]))
      : undefined;
  warnOfOverflow([creation, deployed], diagnostics);
  return session.stage("artifacts", () => codeOutputs(wanted, creation, deployed, [object.file]));
}
