import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { type ContractDefinition, type Expression, NodeKind } from "../../syntax/tree";
import type { Model } from "../model";
import { buildTotalGraph } from "./call-graph";

/** Code generation recurses through embedded contracts, so their nesting is bounded. */
const MAX_DEPTH = 256;

/** Refuses contracts whose bytecode would have to contain itself. */
export function checkCreationCycles(model: Model, diagnostics: Diagnostics): void {
  const finder = new CycleFinder(model, diagnostics);
  for (const unit of model.units)
    for (const node of unit.nodes) if (node.kind === NodeKind.ContractDefinition) finder.check(node);
}

/** The contracts whose bytecode this one needs, each with the first expression that does. */
export function embeddedContractsOf(model: Model, contract: ContractDefinition): Map<ContractDefinition, Expression> {
  const { creation, deployed } = model.contract(contract).callGraphs;
  return new Map([...deployed.embeddedContracts, ...creation.embeddedContracts]);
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
