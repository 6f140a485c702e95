/**
 * The flow graphs of a program, and which calls can return.
 *
 * That can depend on the most derived contract, which picks the overrides. Nearly every function returns whichever
 * they are, so those are found first, once, and only the rest are looked at for each contract.
 */
import type { ContractDefinition, FunctionDefinition, ModifierDefinition } from "../../../syntax/tree";
import { NodeKind } from "../../../syntax/tree";
import { Lookup, type Model } from "../../model";
import { buildFlowGraph } from "./builder";
import type { Call, FlowBlock, FlowGraph, Returns } from "./graph";
import { Outline, Outliner } from "./outline";

export class ProgramFlow {
  /** Those with a body. */
  readonly functions: FunctionDefinition[] = [];
  /** By the ids of a function and of the modifiers that it runs. */
  private readonly graphs = new Map<number | string, FlowGraph>();
  /** The members of contracts by name, which include all that a virtual or `super` call can reach. */
  private readonly namesakes = new Map<string, FunctionDefinition[]>();
  private readonly overriddenModifiers = new Set<string>();
  private readonly alwaysAbleToReturn = new Set<FunctionDefinition>();
  private readonly beyondDoubt = new Set<FunctionDefinition>();

  constructor(
    private readonly model: Model,
    contracts: readonly ContractDefinition[],
  ) {
    for (const unit of model.units)
      for (const node of unit.nodes)
        if (node.kind === NodeKind.FunctionDefinition && node.body) this.functions.push(node);
    for (const contract of contracts) {
      const { functions, modifiers } = model.contract(contract).own;
      for (const node of functions) if (node.body) this.add(node);
      for (const node of modifiers) if (model.baseFunctionsOf(node).length > 0) this.overriddenModifiers.add(node.name);
    }
    this.setAsideRegularFunctions();
    const returning = returningAmong(
      this.functions.filter((node) => !this.alwaysAbleToReturn.has(node) && !this.hasOverriddenModifier(node)),
      (node) => this.graphOf(node, model.ownerOf(node)),
      (call) => this.candidatesOf(call).filter((callee) => !this.alwaysAbleToReturn.has(callee)),
    );
    for (const node of returning) this.alwaysAbleToReturn.add(node);
  }

  /** Whether it is already known that the function's graph would show nothing wrong. */
  isBeyondDoubt(node: FunctionDefinition): boolean {
    return this.beyondDoubt.has(node);
  }

  /** Whether the function's flow can differ in a contract that inherits it. */
  dependsOnContract(node: FunctionDefinition): boolean {
    if (this.hasOverriddenModifier(node)) return true;
    return !this.graphOf(node, this.model.ownerOf(node)).calls.every((call) => this.alwaysReturns(call));
  }

  graphOf(node: FunctionDefinition, contract: ContractDefinition | undefined): FlowGraph {
    const modifiers = node.modifiers.map(({ modifierName }): ModifierDefinition | undefined => {
      const modifier = this.model.modifierNamedBy(modifierName);
      if (!modifier || !contract || !this.overriddenModifiers.has(modifier.name)) return modifier;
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

  /** Finds, without graphs, the functions that are regular and name only such functions. */
  private setAsideRegularFunctions(): void {
    const outliner = new Outliner(this.model);
    const ready: Candidate[] = [];
    const callers = new Map<FunctionDefinition, Candidate[]>();
    for (const node of this.functions) {
      const outline = outliner.ofFunction(node);
      if (outline === Outline.Irregular || this.hasOverriddenModifier(node)) continue;
      const callees = this.functionsNamedBy(node);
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

  /** All that the function and its modifiers may call, and perhaps more, from the type checker's notes. */
  private functionsNamedBy(node: FunctionDefinition): FunctionDefinition[] {
    const { links, uses } = this.model.tables;
    const named: FunctionDefinition[] = [];
    for (let i = -1; i < node.modifiers.length; i++) {
      const holder = i < 0 ? node : this.model.modifierNamedBy(node.modifiers[i].modifierName);
      for (const use of (holder && uses.get(holder)) ?? []) {
        const target = links[use.id];
        if (target?.kind === NodeKind.FunctionDefinition)
          for (const callee of this.candidatesOf({ target, lookup: Lookup.Virtual })) named.push(callee);
      }
    }
    return named;
  }

  private add(node: FunctionDefinition): void {
    this.functions.push(node);
    append(this.namesakes, node.name, node);
  }

  private hasOverriddenModifier(node: FunctionDefinition): boolean {
    const names = this.overriddenModifiers;
    return names.size > 0 && node.modifiers.some(({ modifierName }) => names.has(modifierName.path[0]));
  }

  /** The functions with a body that a call may reach in some contract, and perhaps more. */
  private candidatesOf({ target, lookup }: Omit<Call, "caller">): readonly FunctionDefinition[] {
    if (lookup === Lookup.Static || !target.virtual) return target.body ? [target] : [];
    return this.namesakes.get(target.name) ?? [];
  }

  private alwaysReturns(call: Call): boolean {
    return this.candidatesOf(call).every((callee) => this.alwaysAbleToReturn.has(callee));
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
    const obstacle = block.call && calleesOf(block.call).find((callee) => !returning.has(callee));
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

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
