/** Rewrites a program that uses Solstice's extensions as plain Solidity. docs/extensions.md shows what each becomes. */
import type { Model } from "../../sema/model";
import type { Diagnostic } from "../../source/diagnostics";
import type { SourceFile } from "../../source/source-file";
import { NodeKind, type SourceUnit } from "../../syntax/tree";
import { withOwnLines } from "../layout";
import { analyseProgram, type Program, withChanges } from "../program";
import { rewriteCode } from "./code";
import { rewriteContractModifiers } from "./contract-modifiers";
import { rewriteEntries } from "./entries";
import { planEntries } from "./entry-plan";
import { copyLibraryModifiers, publicFunctionsCalledByCopies } from "./library-modifiers";
import { removeBindings } from "./operators";
import { Rewriting } from "./rewriting";
import { verify } from "./verify";

export interface Lowered {
  /** The new text of each source that changes. Absent if there is an error. */
  readonly changes: ReadonlyMap<SourceFile, string> | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export function lowerProgram(program: Program): Lowered {
  const { model, errors } = analyseProgram(withExtensions(program, true));
  if (model === undefined || errors.length > 0) return { changes: undefined, diagnostics: errors };

  const rewriting = new Rewriting(model);
  const changes = rewrite(rewriting, model);
  const { diagnostics } = rewriting;
  if (!diagnostics.hasErrors && changes.size > 0)
    verify(model, withChanges(withExtensions(program, false), changes), diagnostics);
  return { changes: diagnostics.hasErrors ? undefined : changes, diagnostics: diagnostics.list };
}

function rewrite(r: Rewriting, model: Model): Map<SourceFile, string> {
  // This comes first because it renames declarations, and the rest spells their names.
  rewriteEntries(r, planEntries(model, publicFunctionsCalledByCopies(model)));
  rewriteContractModifiers(r);
  copyLibraryModifiers(r);
  for (const unit of model.units) {
    removePragma(r, unit);
    removeBindings(r, unit);
    rewriteCode(r, unit);
  }
  return r.finish();
}

function removePragma({ edits }: Rewriting, unit: SourceUnit): void {
  for (const node of unit.nodes)
    if (node.kind === NodeKind.PragmaDirective && node.literals.join(" ") === "experimental solstice")
      edits.remove(withOwnLines(node));
}

function withExtensions(program: Program, extensions: boolean): Program {
  return { ...program, settings: { ...program.settings, extensions } };
}
