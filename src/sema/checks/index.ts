/** The rules that are neither name resolution nor typing, grouped by when `analyse` can run them. */
import type { Diagnostics } from "../../source/diagnostics";
import { type ContractDefinition, NodeKind } from "../../syntax/tree";
import { checkContractModifiers } from "../extensions/contract-modifier-rules";
import type { Model } from "../model";
import { checkDuplicates, checkErrorSelectors, checkExternalClashes, checkFileLevelDuplicates } from "./clashes";
import { checkContractRules } from "./contracts";
import { checkDocumentation } from "./documentation";
import { checkControlFlow } from "./flow/check";
import { checkImmutableInitialisation } from "./immutables";
import { OverrideChecker } from "./overrides";
import { checkBaseSlot, checkStorageDeclarations } from "./storage";
import { checkSyntaxRules } from "./syntax-rules";
import { checkTypedCode } from "./typed-code";

export { checkMsize } from "./msize";
export { checkInterfaceVariables } from "./contracts";
export { checkConstantCycles } from "./constant-cycles";
export { checkDocumentation } from "./documentation";

/** Needs only the trees. */
export function checkSyntax(model: Model, diagnostics: Diagnostics): void {
  for (const unit of model.units) checkSyntaxRules(unit, model.language, diagnostics);
}

/** Needs the types of declarations, but not of expressions. */
export function checkContracts(model: Model, diagnostics: Diagnostics): void {
  const overrides = new OverrideChecker(model, diagnostics);
  checkFileLevelDuplicates(model, diagnostics);
  for (const contract of contractsOf(model)) {
    checkDuplicates(model, contract, diagnostics);
    overrides.check(contract);
    checkContractRules(model, contract, diagnostics);
    checkContractModifiers(model, contract, diagnostics);

    checkStorageDeclarations(model, contract, diagnostics);
  }
  checkExternalClashes(model, contractsOf(model), diagnostics);
  checkDocumentation(model, true, diagnostics);
}

/** Needs a program that has passed the type checker and `checkConstantCycles`. */
export function checkTypedProgram(model: Model, diagnostics: Diagnostics): void {
  const contracts = contractsOf(model);
  checkTypedCode(model, diagnostics);
  checkErrorSelectors(model, contracts, diagnostics);
  for (const contract of contracts) {
    checkBaseSlot(model, contract, diagnostics);
    checkImmutableInitialisation(model, contract, diagnostics);
  }
  checkControlFlow(model, contracts, diagnostics);
}

/** Bases come before the contracts that inherit from them. */
function contractsOf(model: Model): ContractDefinition[] {
  return model.units.flatMap((unit) => unit.nodes.filter((node) => node.kind === NodeKind.ContractDefinition));
}
