import type { Diagnostics } from "../../source/diagnostics";
import { type Node, NodeKind, type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import type { Model } from "../model";

/** A constant may be defined through a chain of fewer than this many constants, as in solc. */
const MAX_CONSTANT_CHAIN = 256;

/** Reports constants whose value depends on a cycle or on too long a chain. */
export function checkConstantCycles(model: Model, diagnostics: Diagnostics): void {
  const dependents = new Map<VariableDeclaration, VariableDeclaration[]>();
  const waitsFor = new Map<VariableDeclaration, Set<VariableDeclaration>>();
  const constants = constantsOf(model);
  for (const constant of constants) dependents.set(constant, []);
  for (const constant of constants) {
    const dependencies = dependenciesOf(model, constant);
    waitsFor.set(constant, dependencies);
    for (const dependency of dependencies) dependents.get(dependency)?.push(constant);
  }

  // Settle the constants starting from those that depend on none. Those never settled lead to a cycle.
  const chainLengths = new Map<VariableDeclaration, number>();
  const nextInChain = new Map<VariableDeclaration, VariableDeclaration>();
  const settled = constants.filter((constant) => waitsFor.get(constant)!.size === 0);
  for (const constant of settled) {
    const next = nextInChain.get(constant);
    chainLengths.set(constant, next ? chainLengths.get(next)! + 1 : 1);
    for (const dependent of dependents.get(constant)!) {
      const waiting = waitsFor.get(dependent)!;
      waiting.delete(constant);
      nextInChain.set(dependent, constant);
      if (waiting.size === 0) settled.push(dependent);
    }
  }

  const head = constants.find((constant) => (chainLengths.get(constant) ?? 0) >= MAX_CONSTANT_CHAIN);
  if (head) {
    let last = head;
    for (let i = 1; i < MAX_CONSTANT_CHAIN; i++) last = nextInChain.get(last)!;
    diagnostics.declarationError(
      7380,
      last,
      `\`${head.name}\` reaches this through ${MAX_CONSTANT_CHAIN} constants, which is too many.`,
    );
  }
  for (const [constant, [via]] of waitsFor)
    if (via)
      diagnostics.typeError(
        6161,
        constant,
        `The value of \`${constant.name}\` goes round in a circle, by way of \`${via.name}\`.`,
      );
}

function isConstant(node: Node | undefined): node is VariableDeclaration {
  return node?.kind === NodeKind.VariableDeclaration && node.mutability === VariableMutability.Constant;
}

function constantsOf(model: Model): VariableDeclaration[] {
  return model.units.flatMap((unit) =>
    unit.nodes
      .flatMap<Node>((node) => (node.kind === NodeKind.ContractDefinition ? node.nodes : node))
      .filter(isConstant),
  );
}

function dependenciesOf(model: Model, constant: VariableDeclaration): Set<VariableDeclaration> {
  const dependencies = new Set<VariableDeclaration>();
  const visit = (node: Node): void => {
    if (node.kind === NodeKind.Identifier || node.kind === NodeKind.MemberAccess) {
      const target = model.declarationOf(node);
      if (isConstant(target)) dependencies.add(target);
    }
    forEachChild(node, visit);
  };
  if (constant.value) visit(constant.value);
  return dependencies;
}
