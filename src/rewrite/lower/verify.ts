/** Checks the result of a lowering before anyone relies on it. */
import { abi } from "../../artifacts/abi";
import type { Model } from "../../sema/model";
import { typeString } from "../../sema/types";
import type { Diagnostics } from "../../source/diagnostics";
import { nameSpan } from "../../syntax/queries";
import type { ContractDefinition } from "../../syntax/tree";
import { analyseProgram, type Program } from "../program";
import { contractsOf, entriesOf } from "./queries";

/** It must be valid without the extensions, and each contract must keep its ABI and its storage layout. */
export function verify(original: Model, lowered: Program, diagnostics: Diagnostics): void {
  const { model, errors } = analyseProgram(lowered);
  for (const { span, message } of errors)
    diagnostics
      .typeError(0, span, `The rewritten source, shown here, would not compile. ${message}`)
      .help("two names that were apart may meet here; rename one in the original.");
  if (model === undefined || errors.length > 0) return;

  const rewritten = contractsOf(model);
  for (const before of contractsOf(original)) {
    const after = rewritten.find(({ name, file }) => name === before.name && file.name === before.file.name)!;
    const report = (what: string): unknown =>
      diagnostics.typeError(0, nameSpan(before), `In plain Solidity, \`${before.name}\` would have another ${what}.`);
    if (!mayLeaveModifiersUnused(original, before) && interfaceOf(original, before) !== interfaceOf(model, after))
      report("ABI");
    if (storageOf(original, before) !== storageOf(model, after)) report("storage layout");
  }
}

/** The ABI of a mere base can lose the errors and events that only its contract modifiers use. */
function mayLeaveModifiersUnused(model: Model, contract: ContractDefinition): boolean {
  const { contractModifiers, isAbstract } = model.contract(contract);
  return contractModifiers.length > 0 && (isAbstract || entriesOf(model, contract).length === 0);
}

/** Without the names of parameters, since one that has none may need one. */
function interfaceOf(model: Model, contract: ContractDefinition): string {
  const withoutNames = (key: string, value: unknown): unknown =>
    key === "inputs" && Array.isArray(value) ? value.map((input) => ({ ...input, name: "" })) : value;
  const entries = abi(model, contract).map((entry) => JSON.stringify(entry, withoutNames));
  return entries.sort().join();
}

/** Without the names of variables, since one that gets a getter of its own is renamed. */
function storageOf(model: Model, contract: ContractDefinition): string {
  const { storageLayout, transientLayout } = model.contract(contract);
  return [...storageLayout.positions, ...transientLayout.positions]
    .map(([variable, { slot, offset }]) => `${typeString(model.typeOf(variable))} ${slot} ${offset}`)
    .join();
}
