/**
 * The flow graphs of a program, and which calls can return.
 *
 * That can depend on the most derived contract, which picks the overrides. Nearly every function returns whichever
 * they are, so those are found first, once, and only the rest are looked at for each contract.
 */
import {
  type ContractDefinition,
  type FunctionDefinition,
  type ModifierDefinition,
  NodeKind,
} from "../../../syntax/tree";
import type { Model } from "../../model";
import { buildFlowGraph } from "./builder";
import { append, Callees } from "./callees";
import type { Call, FlowBlock, FlowGraph, Returns } from "./graph";
import { Outline, Outliner } from "./outline";

export class ProgramFlow {
  /** Those with a body. */
  readonly functions: FunctionDefinition[] = [];
  /** By the ids of a function and of the modifiers that it runs. */
  private readonly graphs = new Map<number | string, FlowGraph>();
  private readonly callees: Callees;
  private readonly alwaysAbleToReturn = new Set<FunctionDefinition>();
  private readonly beyondDoubt = new Set<FunctionDefinition>();

  constructor(
    private readonly model: Model,
    contracts: readonly ContractDefinition[],
  ) {
    for (const unit of model.units)
      for (const node of unit.nodes)
        if (node.kind === NodeKind.FunctionDefinition && node.body) this.functions.push(node);
    for (const contract of contracts)
      for (const node of model.contract(contract).own.functions) if (node.body) this.functions.push(node);
    this.callees = new Callees(model, contracts);
    this.setAsideRegularFunctions();
    const returning = returningAmong(
      this.functions.filter((node) => !this.alwaysAbleToReturn.has(node) && !this.callees.hasOverriddenModifier(node)),
      (node) => this.graphOf(node, model.ownerOf(node)),
      (call) => this.callees.of(call).filter((callee) => !this.alwaysAbleToReturn.has(callee)),
    );
    for (const node of returning) this.alwaysAbleToReturn.add(node);
  }

  /** Whether it is already known that the function's graph would show nothing wrong. */
  isBeyondDoubt(node: FunctionDefinition): boolean {
    return this.beyondDoubt.has(node);
  }

  /** Whether the function's flow can differ in a contract that inherits it. */
  dependsOnContract(node: FunctionDefinition): boolean {
    if (this.callees.hasOverriddenModifier(node)) return true;
    return !this.graphOf(node, this.model.ownerOf(node)).calls.every((call) => this.alwaysReturns(call));
  }

  graphOf(node: FunctionDefinition, contract: ContractDefinition | undefined): FlowGraph {
    const modifiers = node.modifiers.map(({ modifierName }): ModifierDefinition | undefined => {
      const modifier = this.model.modifierNamedBy(modifierName);
      if (!modifier || !contract || !this.callees.hasOverriddenModifier(node)) return modifier;
      return this.model.contract(contract).resolveModifier(modifier, this.model.lookupOf(modifierName));
    });
    const key = modifiers.length === 0 ? node.id : `${node.id} ${modifiers.map((modifier) => modifier?.id)}`;
    let graph = this.graphs.get(key);
    if (graph === undefined) this.graphs.set(key, (graph = buildFlowGraph(this.model, node, modifiers)));
    return graph;
  }

  /** Answers for the calls that `roots` make when `contract` is the most derived one. */
  returnsIn(contract: ContractDefinition | undefined, roots: readonly FunctionDefinition[]): Returns {
    const doubtfulCallee = (call: Call): FunctionDefinition[] => {
      if (this.alwaysReturns(call)) return [];
      const callee = this.resolve(call, contract);
      return callee.body && !this.alwaysAbleToReturn.has(callee) ? [callee] : [];
    };
    const involved = new Set(roots);
    for (const node of involved)
      for (const call of this.graphOf(node, contract).calls)
        for (const callee of doubtfulCallee(call)) involved.add(callee);
    const returning = returningAmong([...involved], (node) => this.graphOf(node, contract), doubtfulCallee);
    return (call) => doubtfulCallee(call).every((callee) => returning.has(callee));
  }

  /** Answers for the calls of a graph that is no function's. */
  returnsOfCalls(contract: ContractDefinition, { calls }: FlowGraph): Returns {
    const callees = calls.map((call) => this.resolve(call, contract)).filter(({ body }) => body !== undefined);
    return this.returnsIn(contract, callees);
  }

  /** Finds, without graphs, the functions that are regular and name only such functions. */
  private setAsideRegularFunctions(): void {
    const outliner = new Outliner(this.model);
    const ready: Candidate[] = [];
    const callers = new Map<FunctionDefinition, Candidate[]>();
    for (const node of this.functions) {
      const outline = outliner.ofFunction(node);
      if (outline === Outline.Irregular || this.callees.hasOverriddenModifier(node)) continue;
      const callees = this.callees.namedBy(node);
      const candidate = { node, outline, openCalls: callees.length };
      if (callees.length === 0) ready.push(candidate);
      for (const callee of callees) append(callers, callee, candidate);
    }
    for (const { node, outline } of ready) {
      this.alwaysAbleToReturn.add(node);
      if (outline === Outline.Regular) this.beyondDoubt.add(node);
      for (const caller of callers.get(node) ?? []) if (--caller.openCalls === 0) ready.push(caller);
    }
  }

  private alwaysReturns(call: Call): boolean {
    return this.callees.of(call).every((callee) => this.alwaysAbleToReturn.has(callee));
  }

  private resolve({ target, lookup, caller }: Call, contract: ContractDefinition | undefined): FunctionDefinition {
    return contract ? this.model.contract(contract).resolveFunction(target, lookup, caller) : target;
  }
}

/**
 * Those of `functions` whose exit can be reached, given that a call is passed only once all its callees are known to
 * return. So endless recursion counts as not returning.
 */
function returningAmong(
  functions: readonly FunctionDefinition[],
  graphOf: (node: FunctionDefinition) => FlowGraph,
  calleesOf: (call: Call) => readonly FunctionDefinition[],
): Set<FunctionDefinition> {
  const returning = new Set<FunctionDefinition>();
  /** For a function not known to return, the searches to resume once it is. */
  const waiting = new Map<FunctionDefinition, Step[]>();
  const pending = functions.map((node): Step => {
    const graph = graphOf(node);
    return { search: { node, exit: graph.exit, seen: new Uint8Array(graph.blocks.length) }, block: graph.entry };
  });
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    const { search, block } = step;
    if (returning.has(search.node)) continue;
    const obstacle = block.call && calleesOf(block.call).findLast((callee) => !returning.has(callee));
    if (obstacle) {
      append(waiting, obstacle, step);
    } else if (block === search.exit) {
      returning.add(search.node);
      for (const resumed of waiting.get(search.node) ?? []) pending.push(resumed);
    } else {
      for (const next of block.successors) {
        if (search.seen[next.index] === 0) pending.push({ search, block: next });
        search.seen[next.index] = 1;
      }
    }
  }
  return returning;
}

interface Step {
  readonly search: { readonly node: FunctionDefinition; readonly exit: FlowBlock; readonly seen: Uint8Array };
  readonly block: FlowBlock;
}

interface Candidate {
  readonly node: FunctionDefinition;
  readonly outline: Outline;
  /** How many of its callees are not yet known to return. */
  openCalls: number;
}
