/** Checks what inline assembly does with Solidity's declarations; Yul's own rules are in ../yul. */
import { Feature } from "../../source/language";
import {
  ContractKind,
  type InlineAssembly,
  NodeKind,
  type VariableDeclaration,
  VariableMutability,
  VariableRole,
} from "../../syntax/tree";
import type { YulIdentifier } from "../../syntax/yul-tree";
import { ASSEMBLY_SUFFIX_NAMES, AssemblySuffix, type ExternalReference } from "../annotations";
import type { AssemblyNames } from "../names/assembly";
import { type NameTarget, SymbolKind } from "../symbols";
import { CallableKind, DataLocation, isStoredIn, isValueType, TypeKind, variableWords } from "../types";
import { analyseYul } from "../yul/analyse";
import type { Checker } from "./checker";

/** An error's code, its message, and perhaps a help line. */
type Fault = readonly [code: number, message: string, help?: string];

export function checkAssembly(c: Checker, node: InlineAssembly): void {
  const { candidates, usesMemory } = c.names.assemblies.get(node) as AssemblyNames;
  const references = new Map<number, ExternalReference>();
  let affectsMemory = usesMemory;
  const resolve = (identifier: YulIdentifier, isAssigned: boolean): boolean => {
    const candidate = candidates.get(identifier.id);
    if (candidate === undefined) return false;
    const { target, suffix } = candidate;
    if (target.kind === NodeKind.FunctionDefinition && suffix === AssemblySuffix.None && !isAssigned) {
      c.diagnostics.declarationError(2025, identifier, "Assembly cannot refer to a Solidity function.");
      return true;
    }
    const isVariable = target.kind === NodeKind.VariableDeclaration;
    const fault = isVariable ? variableFault(c, target, suffix, isAssigned) : otherFault(target, suffix, isAssigned);
    if (fault) {
      c.error(fault[0], identifier, fault[1]).help(fault[2]);
      return true;
    }
    if (!isVariable && target.kind !== NodeKind.ContractDefinition) return false;
    if (c.typeOf(target).kind === TypeKind.FixedPoint)
      c.diagnostics.report("UnimplementedFeatureError", 5016, identifier, "Assembly cannot use fixed-point variables.");
    affectsMemory ||= isAssigned && isStoredIn(c.typeOf(target), DataLocation.Memory);
    references.set(identifier.id, { identifier, declaration: target, suffix, isAssigned });
    return true;
  };
  const analysis = analyseYul(node.body, node.yulNodeCount, c.dialect, c.diagnostics, resolve);
  c.tables.assemblies.set(node, { references, analysis, isMemorySafe: node.markedMemorySafe || !affectsMemory });
}

function otherFault(target: NameTarget, suffix: AssemblySuffix, isAssigned: boolean): Fault | undefined {
  if (suffix !== AssemblySuffix.None) return [7944, `\`${target.name}\` is not a variable, so it takes no suffix.`];
  if (target.kind === SymbolKind.Builtin) return undefined;
  if (isAssigned) return [1990, `\`${target.name}\` is not a variable, so it cannot be assigned.`];
  const isContract = target.kind === NodeKind.ContractDefinition && target.contractKind !== ContractKind.Library;
  return isContract ? [4977, "Only the name of a library stands for an address in assembly."] : undefined;
}

function variableFault(
  c: Checker,
  node: VariableDeclaration,
  suffix: AssemblySuffix,
  isAssigned: boolean,
): Fault | undefined {
  const { name } = node;
  if (node.mutability === VariableMutability.Constant) return constantFault(c, node, suffix, isAssigned);
  if (node.mutability === VariableMutability.Immutable)
    return [3773, "Assembly cannot reach an immutable variable.", "copy it to a local variable before the block."];
  const type = c.model.knownTypeOf(node);
  if (type === undefined)
    return [7576, `The type of \`${name}\` is not known here, since it is declared with \`var\`.`];
  const isState = node.role === VariableRole.State;
  if (isState || isStoredIn(type, DataLocation.Storage)) {
    if (suffix !== AssemblySuffix.Slot && suffix !== AssemblySuffix.Offset)
      return [
        suffix !== AssemblySuffix.None ? 4656 : isState ? 1408 : 9068,
        `\`${name}\` is in storage.`,
        partsHelp(name, AssemblySuffix.Slot, AssemblySuffix.Offset),
      ];
    if (isAssigned && isState) return [4713, "The place of a state variable is fixed.", "write to it with `sstore`."];
    if (isAssigned && !c.has(Feature.AssignableSlots))
      return [4713, "A storage pointer cannot be assigned here.", c.language.explainAbsence(Feature.AssignableSlots)];
    return isAssigned && suffix === AssemblySuffix.Offset
      ? [9739, "The offset of a storage pointer is always zero."]
      : undefined;
  }
  if (type.kind === TypeKind.Array && variableWords(type) === 2) {
    if (suffix === AssemblySuffix.Offset || suffix === AssemblySuffix.Length) return undefined;
    return [
      suffix === AssemblySuffix.None ? 1397 : 1536,
      `\`${name}\` is a dynamic array in calldata.`,
      partsHelp(name, AssemblySuffix.Offset, AssemblySuffix.Length),
    ];
  }
  if (type.kind === TypeKind.Function) {
    const isPart = suffix === AssemblySuffix.Selector || suffix === AssemblySuffix.Address;
    if (type.callable === CallableKind.External)
      return isPart
        ? undefined
        : [
            suffix === AssemblySuffix.None ? 9857 : 9272,
            `\`${name}\` is an external function.`,
            partsHelp(name, AssemblySuffix.Address, AssemblySuffix.Selector),
          ];
    return suffix === AssemblySuffix.None
      ? undefined
      : [isPart ? 8533 : 9272, `\`${name}\` is an internal function, which has no parts.`];
  }
  return suffix === AssemblySuffix.None
    ? undefined
    : [3622, `\`${name}\` has no \`.${ASSEMBLY_SUFFIX_NAMES[suffix]}\`.`];
}

function partsHelp(name: string, first: AssemblySuffix, second: AssemblySuffix): string {
  return `assembly sees it as \`${name}.${ASSEMBLY_SUFFIX_NAMES[first]}\` and \`${name}.${ASSEMBLY_SUFFIX_NAMES[second]}\`.`;
}

function constantFault(
  c: Checker,
  node: VariableDeclaration,
  suffix: AssemblySuffix,
  isAssigned: boolean,
): Fault | undefined {
  if (!c.has(Feature.ConstantsInAssembly))
    return [7615, "Assembly cannot use constants.", c.language.explainAbsence(Feature.ConstantsInAssembly)];
  // Follows `uint constant a = b;` to the constant that has the value.
  const chain = new Set([node]);
  let root: VariableDeclaration | undefined = node;
  while (root?.value?.kind === NodeKind.Identifier) {
    const next = c.model.targetOf(root.value);
    root =
      next?.kind === NodeKind.VariableDeclaration && next.mutability === VariableMutability.Constant ? next : undefined;
    if (root && chain.has(root)) return [3558, `The constant \`${node.name}\` is defined through itself.`];
    if (root) chain.add(root);
  }
  if (root && !root.value) return [3224, `The constant \`${root.name}\` has no value.`];
  if (isAssigned) return [6252, "A constant cannot be changed."];
  if (suffix !== AssemblySuffix.None) return [6617, "A constant has no place in storage, so it takes no suffix."];
  const help = "copy it to a local variable before the block.";
  if (root?.value && root.value.kind !== NodeKind.Literal) {
    const type = c.model.knownTypeOf(root.value);
    if (type === undefined) return [2249, `\`${root.name}\` is computed, so it must be declared above this use.`, help];
    if (type.kind !== TypeKind.Rational) root = undefined;
  }
  if (root && isValueType(c.typeOf(root))) return undefined;
  return [7615, "Assembly can use only constants of value types that are literals or arithmetic on literals.", help];
}
