import assert from "node:assert/strict";
import { Fork } from "../../src/evm/forks";
import { callGraph } from "../../src/ir/call-graph";
import type { IrFunction } from "../../src/ir/function";
import type { IrObject } from "../../src/ir/object";
import { Lowering } from "../../src/lower/lowering";
import { analyse } from "../../src/sema/analyse";
import { Diagnostics } from "../../src/source/diagnostics";
import { Language } from "../../src/source/language";
import { SourceFile } from "../../src/source/source-file";
import { NodeIds, parseSourceUnit } from "../../src/syntax/parse";
import { type ContractDefinition, NodeKind } from "../../src/syntax/tree";

/** Analyses one source with no imports, and gives a lowering of it and its contracts by name. */
export function prepare(source: string, { viaIR = false, marksStatements = false, version = "0.8.39" } = {}) {
  const context = {
    language: new Language(version),
    fork: Fork.Osaka,
    diagnostics: new Diagnostics(),
    ids: new NodeIds(),
  };
  const unit = parseSourceUnit(new SourceFile("test.sol", source), context)!;
  const { language, fork, ids, diagnostics } = context;
  const model = analyse([unit], { language, fork, nodeCount: ids.count, importedUnit: () => unit }, diagnostics);
  assert.ok(!diagnostics.hasErrors, "the source has errors");
  const trailerOf = () => new Uint8Array(0);
  const lowering = new Lowering(model, { fork, language, viaIR, marksStatements, revertStrings: "default", trailerOf });
  const contracts: Record<string, ContractDefinition> = {};
  for (const node of unit.nodes) if (node.kind === NodeKind.ContractDefinition) contracts[node.name] = node;
  return { lowering, contracts, model };
}

export function functionsOf(object: IrObject): IrFunction[] {
  return callGraph(object.entry).functions;
}
