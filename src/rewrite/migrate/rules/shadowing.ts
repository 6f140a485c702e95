/**
 * Since Solidity 0.6 a state variable shares its name with nothing in its contract's family, except an external
 * function that its getter implements. Each variable keeps its slot, and each getter its selector.
 */
import { memberVisibility } from "../../../sema/contracts/members";
import { inMemory, isByteArray, type Type, TypeKind, isValueType } from "../../../sema/types";
import { Feature } from "../../../source/language";
import { nameSpan, visibilityOf } from "../../../syntax/queries";
import { type Declaration, type FunctionDefinition, NodeKind, type VariableDeclaration } from "../../../syntax/tree";
import { StateMutability, VariableMutability, VariableRole, Visibility } from "../../../syntax/tree";
import { findInCode, indentationOf, spanOf } from "../../layout";
import { endOfLineComment } from "../code";
import { indented, type Pass } from "../pass";
import { spellLocated } from "../spelling";
import { familyOf, inherits, namesakesOf } from "./families";
import { setVisibility } from "./function-headers";
import { rename } from "./renaming";

export function separateNamesakes(pass: Pass): void {
  const { model } = pass;
  const names = new Map<Declaration, string>();
  const madeExternal = new Set<FunctionDefinition>();
  const variables = pass.all(NodeKind.VariableDeclaration).filter(({ role }) => role === VariableRole.State);
  for (const variable of variables) {
    const namesakes = namesakesOf(pass, variable).filter((other) => other !== variable && !names.has(other));
    for (const other of namesakes)
      if (
        other.kind === NodeKind.FunctionDefinition &&
        other.visibility === Visibility.Private &&
        variable.visibility === Visibility.Public
      )
        names.set(other, pass.freshName(`${other.name}_`));
    const others = namesakes.filter((other) => memberVisibility(other) !== Visibility.Private);
    const mayStay = (other: Declaration): boolean =>
      other.kind === NodeKind.VariableDeclaration && pass.to.has(Feature.StateVariableShadowing);
    if (others.every(mayStay)) continue;
    const isBelow = (other: Declaration): boolean => inherits(pass, model.ownerOf(variable)!, model.ownerOf(other)!);
    if (variable.visibility !== Visibility.Public) {
      if (variable.visibility !== Visibility.Private || others.some(isBelow))
        names.set(variable, pass.freshName(`${variable.name}_`));
      continue;
    }
    // The other variables give way by themselves, if they are hidden or in a base.
    const rivals = others.filter(
      (other) =>
        other.kind !== NodeKind.VariableDeclaration || (other.visibility === Visibility.Public && !isBelow(other)),
    );
    const functions = rivals.filter((other) => other.kind === NodeKind.FunctionDefinition);
    const family = functions.flatMap((other) => [...familyOf(pass, other)].filter(isBelow));
    if (
      functions.length === rivals.length &&
      rivals.every(isBelow) &&
      family.every((member) => canBeExternal(pass, member))
    ) {
      for (const member of family) madeExternal.add(member);
      continue;
    }
    names.set(variable, pass.freshName(`${variable.name}_`));
    writeGetter(pass, variable, names.get(variable)!, functions);
    for (const member of new Set(family))
      if (member.body && isCalledInside(pass, member))
        pass.note(
          nameSpan(member),
          `Calls of \`${member.name}\` from outside reached a variable of that name, and now those from inside do too.`,
          "check that the two were meant to agree.",
        );
  }
  for (const node of madeExternal) setVisibility(pass, node, Visibility.External);
  renameKeepingGetters(pass, names);
}

function canBeExternal(pass: Pass, node: FunctionDefinition): boolean {
  if (node.visibility === Visibility.External) return true;
  const takesValues = pass.model.functionTypeOf(node).parameters.every(isValueType);
  return visibilityOf(node) === Visibility.Public && takesValues && !isCalledInside(pass, node);
}

function isCalledInside(pass: Pass, node: FunctionDefinition): boolean {
  const { model } = pass;
  return pass
    .all(NodeKind.Identifier, NodeKind.MemberAccess)
    .filter((use) => model.declarationOf(use) === node)
    .some((use) => use.kind === NodeKind.Identifier || model.typeOf(use.expression).kind === TypeKind.TypeType);
}

function renameKeepingGetters(pass: Pass, names: Map<Declaration, string>): void {
  const getterCalls = pass
    .all(NodeKind.MemberAccess)
    .filter((node) => pass.model.typeOf(node.expression).kind === TypeKind.Contract);
  const ends = new Set(getterCalls.map(({ file, end }) => `${file.name}:${end}`));
  rename(pass, names, ({ file, end }) => !ends.has(`${file.name}:${end}`));
}

/** `uint public x;` → `uint internal x_; function x() external view returns (uint) { return x_; }` */
function writeGetter(
  pass: Pass,
  variable: VariableDeclaration,
  name: string,
  functions: readonly FunctionDefinition[],
): void {
  const { model, edits } = pass;
  // Only a function that overrides the getter may be more visible than it.
  const others = functions.filter((other) => !inherits(pass, model.ownerOf(other)!, model.ownerOf(variable)!));
  const visibility = others.some((other) => visibilityOf(other) === Visibility.Public) ? "public" : "external";
  const isPromisedPure = others.some((other) => other.stateMutability === StateMutability.Pure);
  const { parameters, returns, returnNames } = model.functionTypeOf(variable);
  const spelled = (type: Type): string => spellLocated(pass, inMemory(type), variable);
  const keys = parameters.map((_, i) => (i === 0 ? "key" : `key${i + 1}`));
  const inCalldata = model.language.has(Feature.DefaultDataLocations) ? "" : " calldata";
  const location = visibility === "external" ? inCalldata : " memory";
  const list = parameters.map((type, i) => `${spelled(type).replace(/ memory$/, location)} ${keys[i]}`);
  const place = name + keys.map((key) => `[${key}]`).join("");
  let held = model.typeOf(variable);
  while (held.kind === TypeKind.Mapping || (held.kind === TypeKind.Array && !isByteArray(held)))
    held = held.kind === TypeKind.Mapping ? held.value : held.base;
  const value =
    held.kind === TypeKind.Struct ? `(${returnNames.map((field) => `${place}.${field}`).join(", ")})` : place;
  const mutability = variable.mutability === VariableMutability.Constant && isPromisedPure ? "pure" : "view";
  const header = `function ${variable.name}(${list.join(", ")}) ${visibility} ${mutability} returns (${returns.map(spelled).join(", ")})`;

  edits.replace(findInCode(spanOf(variable, variable.start, variable.nameStart), /\bpublic\b/)!, "internal");
  const margin = indentationOf(variable);
  const end = endOfVariablesFrom(pass, variable);
  edits.insert(variable.file, end, indented(`\n\n${header} {\n\treturn ${value};\n}`, margin, variable));
}

/** The end of the run of variables that has this one, after any comment on its line. */
function endOfVariablesFrom(pass: Pass, variable: VariableDeclaration): number {
  const { nodes } = pass.contractOf(variable)!;
  let last = nodes.indexOf(variable);
  while (nodes[last + 1]?.kind === NodeKind.VariableDeclaration) last++;
  return endOfLineComment(variable.file, variable.file.bytes.indexOf(";", nodes[last].end) + 1);
}
