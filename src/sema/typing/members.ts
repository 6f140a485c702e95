/** Finds what `value.name` can mean. Members are looked up by name, so no list of all of them is ever built. */
import { Feature } from "../../source/language";
import { type ContractDefinition, ContractKind, type Declaration, NodeKind, Visibility } from "../../syntax/tree";
import { isExternallyVisible, isVisibleInDerived, memberVisibility } from "../contracts/members";
import { type NameTarget, SymbolKind } from "../symbols";
import {
  ADDRESS,
  asCalledExternally,
  BuiltinMember,
  CallableKind,
  copyFunctionType,
  DataLocation,
  fieldNamed,
  type FunctionType,
  hasExternalInterface,
  inInternalCall,
  isLibrary,
  isMappingOrArrayOfThem,
  ModuleType,
  sameExternalParameters,
  type Type,
  TypeKind,
  typeType,
  withBoundSelf,
} from "../types";
import { libraryMemberType } from "./attachments";
import { builtinMembers, type Member } from "./builtin-members";
import type { Checker } from "./checker";

export function membersNamed(c: Checker, type: Type, name: string): readonly Member[] {
  // Function and literal types are seldom seen twice.
  if (type.kind === TypeKind.Function || type.kind === TypeKind.Rational) return findMembers(c, type, name);
  let byName = c.members.get(type);
  if (byName === undefined) c.members.set(type, (byName = new Map()));
  let members = byName.get(name);
  if (members === undefined) byName.set(name, (members = findMembers(c, type, name)));
  return members;
}

function findMembers(c: Checker, type: Type, name: string): Member[] {
  const members = declaredMembers(c, type, name);
  const actsAsAddress =
    type.kind === TypeKind.Contract && members.length === 0 && c.has(Feature.ContractsHaveAddressMembers);
  const builtins = builtinMembers(c, actsAsAddress ? ADDRESS : type);
  for (let i = 0; i < builtins.length; i++) {
    const builtin = builtins[i];
    if (builtin.name === name && (builtin.feature === undefined || c.has(builtin.feature))) members.push(builtin);
  }
  for (const attached of c.attachments.functionsNamed(type, name, c.contract ?? c.unit)) {
    const unbound = libraryMemberType(c.model, attached);
    if (c.converts(type, unbound.parameters[0])) members.push(declared(attached, withBoundSelf(unbound)));
  }
  return members;
}

/** For suggestions. */
export function memberNames(c: Checker, type: Type): string[] {
  const names = [
    ...builtinMembers(c, type).map(({ name }) => name),
    ...c.attachments.names(type, c.contract ?? c.unit),
  ];
  const subject = type.kind === TypeKind.TypeType ? type.actual : type;
  if (subject.kind === TypeKind.Struct || subject.kind === TypeKind.Enum)
    for (const { name } of subject.definition.members) names.push(name);
  if (subject.kind === TypeKind.Module)
    for (const name of c.model.exportedSymbolsOf(subject.unit).keys()) names.push(name);
  if (subject.kind === TypeKind.Contract)
    for (const base of c.model.contract(subject.definition).linearisation)
      for (const name of c.model.contract(base).own.byName.keys()) names.push(name);
  return names.filter((name) => membersNamed(c, type, name).length > 0);
}

/** The type of an expression that names `target`. */
export function typeOfName(c: Checker, target: NameTarget): Type {
  switch (target.kind) {
    case SymbolKind.Builtin:
      return target.type;
    case NodeKind.ImportDirective:
      return new ModuleType(c.model.importedUnit(target));
    case NodeKind.ContractDefinition:
    case NodeKind.StructDefinition:
    case NodeKind.EnumDefinition:
    case NodeKind.UserDefinedValueTypeDefinition:
      return typeType(c.typeOf(target));
    case NodeKind.FunctionDefinition:
      return inInternalCall(c.model.functionTypeOf(target));
    default:
      return c.typeOf(target);
  }
}

function declaredMembers(c: Checker, type: Type, name: string): Member[] {
  switch (type.kind) {
    case TypeKind.Struct: {
      const field = fieldNamed(type, name);
      const isLeftOut = field && type.location !== DataLocation.Storage && isMappingOrArrayOfThem(field.type);
      return field && !isLeftOut ? [declared(field.declaration, field.type)] : [];
    }
    case TypeKind.Contract:
      return isLibrary(type) ? [] : externalMembers(c, type.definition, name);
    case TypeKind.Module: {
      const targets = c.model.unitScopeOf(type.unit).get(name) ?? [];
      return targets.map((target) => declared(target, typeOfName(c, target)));
    }
    case TypeKind.TypeType: {
      const { actual } = type;
      if (actual.kind === TypeKind.Contract)
        return actual.isSuper ? superMembers(c, actual.definition, name) : staticMembers(c, actual.definition, name);
      const value = actual.kind === TypeKind.Enum && actual.definition.members.find((member) => member.name === name);
      return value ? [declared(value, actual)] : [];
    }
    default:
      return [];
  }
}

/** `token.transfer`: the last override of each public function or getter. */
function externalMembers(c: Checker, contract: ContractDefinition, name: string): Member[] {
  return inheritedFunctions(c, contract, 0, name, (node) => {
    const type = isExternallyVisible(node) ? c.model.functionTypeOf(node) : undefined;
    return type && hasExternalInterface(type) ? asCalledExternally(type) : undefined;
  });
}

function superMembers(c: Checker, contract: ContractDefinition, name: string): Member[] {
  return inheritedFunctions(c, contract, 1, name, (node) =>
    node.kind === NodeKind.FunctionDefinition && node.body && isVisibleInDerived(node)
      ? inInternalCall(c.model.functionTypeOf(node))
      : undefined,
  );
}

/** The members for which `typeFor` gives a type, without those that an earlier one overrides. */
function inheritedFunctions(
  { model }: Checker,
  contract: ContractDefinition,
  firstBase: number,
  name: string,
  typeFor: (node: Declaration) => FunctionType | undefined,
): Member[] {
  const members: Member[] = [];
  for (const node of model.contract(contract).membersNamed(name, firstBase)) {
    const type = typeFor(node);
    if (
      type &&
      !members.some((other) => sameExternalParameters((other.type as FunctionType).parameters, type.parameters))
    )
      members.push(declared(node, type));
  }
  return members;
}

/** `C.name`: only what `C` declares itself. */
function staticMembers(c: Checker, contract: ContractDefinition, name: string): Member[] {
  const members: Member[] = [];
  for (const node of c.model.contract(contract).own.byName.get(name) ?? []) {
    const type = staticMemberType(c, contract, node);
    if (type) members.push(declared(node, type));
  }
  return members;
}

function staticMemberType(c: Checker, contract: ContractDefinition, node: Declaration): Type | undefined {
  const { model } = c;
  if (node.kind === NodeKind.ModifierDefinition || memberVisibility(node) === Visibility.Private) return undefined;
  if (node.kind !== NodeKind.FunctionDefinition && node.kind !== NodeKind.VariableDeclaration)
    return typeOfName(c, node);
  if (contract.contractKind === ContractKind.Library)
    return node.kind === NodeKind.FunctionDefinition ? libraryMemberType(model, node) : c.typeOf(node);
  const isInherited =
    c.contract !== undefined && isVisibleInDerived(node) && model.contract(c.contract).linearisation.includes(contract);
  if (node.kind === NodeKind.VariableDeclaration) return isInherited ? c.typeOf(node) : undefined;
  const hasDeclarations = c.has(Feature.SelectorsByContractName);
  if (isInherited && (node.body || !hasDeclarations)) return typeOfName(c, node);
  if (!isInherited && !(hasDeclarations && isExternallyVisible(node))) return undefined;
  return copyFunctionType(model.functionTypeOf(node), CallableKind.Declaration);
}

function declared(target: NameTarget, type: Type): Member {
  return { name: target.name, type, builtin: BuiltinMember.None, target, feature: undefined };
}
