import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { type ContractDefinition, type Declaration, type Expression, type Node, NodeKind } from "../../syntax/tree";
import type { Model } from "../model";
import { buildTotalGraph, embeddedBy } from "./call-graph";

/** Code generation recurses through embedded contracts, so their nesting is bounded. */
const MAX_DEPTH = 256;

/** Refuses contracts whose bytecode would have to contain itself. */
export function checkCreationCycles(model: Model, diagnostics: Diagnostics): void {
  if (!mayHaveCycle(model)) return;
  const finder = new CycleFinder(model, diagnostics);
  for (const unit of model.units)
    for (const node of unit.nodes) if (node.kind === NodeKind.ContractDefinition) finder.check(node);
}

/** The contracts whose bytecode this one needs, each with the first expression that does. */
export function embeddedContractsOf(model: Model, contract: ContractDefinition): Map<ContractDefinition, Expression> {
  const { creation, deployed } = model.contract(contract).callGraphs;
  return new Map([...deployed.embeddedContracts, ...creation.embeddedContracts]);
}

/**
 * Rules cycles out without building call graphs, by taking a contract to need all that any code of it, of its bases or
 * of what they refer to needs. What embeds nothing is struck out until nothing, or a possible cycle, is left.
 */
function mayHaveCycle(model: Model): boolean {
  const needs = new Map<Node, Set<Node>>();
  const embeds = new Map<Node, Set<Node>>();
  const holderOf = (node: Node): Node =>
    node.kind === NodeKind.ContractDefinition ? node : (model.ownerOf(node as Declaration) ?? node);
  const add = (table: Map<Node, Set<Node>>, from: Node, to: Node): void =>
    void table.set(from, (table.get(from) ?? new Set<Node>()).add(to));
  const note = (holder: Node, member: Node): void => {
    if (member.kind === NodeKind.FunctionDefinition)
      for (const { modifierName } of member.modifiers)
        add(needs, holder, holderOf(model.targetOf(modifierName) as Node));
    for (const use of model.tables.uses.get(member) ?? []) {
      const embedded = embeddedBy(model, use);
      const target = model.tables.links[use.id] as Node | undefined;
      if (embedded) add(embeds, holder, embedded);
      else if (target) add(needs, holder, holderOf(target));
    }
  };
  for (const node of model.units.flatMap((unit) => unit.nodes)) {
    note(node, node);
    if (node.kind !== NodeKind.ContractDefinition) continue;
    for (const member of [...node.baseContracts, ...node.nodes]) note(node, member);
    for (const { baseName } of node.baseContracts) add(needs, node, model.targetOf(baseName) as Node);
  }

  const inner = new Map<Node, Node[]>();
  for (const contract of new Set([...embeds.values()].flatMap((set) => [...set]))) {
    const reached = new Set([contract]);
    for (const holder of reached) needs.get(holder)?.forEach((other) => reached.add(other));
    inner.set(
      contract,
      [...reached].flatMap((holder) => [...(embeds.get(holder) ?? [])]),
    );
  }
  for (let depth = 2; depth < MAX_DEPTH && inner.size > 0; depth++) {
    const leaves = [...inner].filter(([, others]) => !others.some((other) => inner.has(other)));
    if (leaves.length === 0) break;
    for (const [leaf] of leaves) inner.delete(leaf);
  }
  return inner.size > 0;
}

class CycleFinder {
  private readonly acyclic = new Set<ContractDefinition>();
  private readonly reported = new Set<Expression>();
  private readonly path = new Set<ContractDefinition>();
  private isTooDeep = false;

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {}

  check(contract: ContractDefinition): void {
    const use = this.isTooDeep ? undefined : this.useLeadingToCycle(contract);
    if (use === undefined || this.isTooDeep || this.reported.has(use)) return;
    this.reported.add(use);
    this.diagnostics
      .typeError(7813, use, "This needs bytecode that would have to contain itself.")
      .see(contract, `It is reached from \`${contract.name}\`.`)
      .help("break the cycle of `new` and `type(…).creationCode`, for example with a factory behind an interface.");
  }

  private embeddedIn(contract: ContractDefinition): Map<ContractDefinition, Expression> {
    const { model } = this;
    const reachable = embeddedContractsOf(model, contract);
    if (model.language.has(Feature.CreationCyclesByCallGraph)) return reachable;
    return new Map([...buildTotalGraph(model, model.contract(contract)).embeddedContracts, ...reachable]);
  }

  private useLeadingToCycle(contract: ContractDefinition): Expression | undefined {
    if (this.acyclic.has(contract)) return undefined;
    this.path.add(contract);
    if (this.path.size >= MAX_DEPTH) {
      this.isTooDeep = true;
      this.diagnostics.typeError(7864, contract, `This contract is embedded ${MAX_DEPTH} deep, which is the limit.`);
    }
    const inners = Array.from(this.embeddedIn(contract)).sort(([a], [b]) => a.id - b.id);
    const found = inners.find(([inner]) => this.isTooDeep || this.path.has(inner) || this.useLeadingToCycle(inner));
    this.path.delete(contract);
    if (found === undefined) this.acyclic.add(contract);
    return found?.[1];
  }
}
