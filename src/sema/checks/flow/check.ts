/** Finds code that cannot run, and variables that are read before they are assigned. */
import type { Diagnostics } from "../../../source/diagnostics";
import type { Span } from "../../../source/span";
import {
  type ContractDefinition,
  type FunctionDefinition,
  type ModifierDefinition,
  type VariableDeclaration,
  VariableRole,
} from "../../../syntax/tree";
import type { Model } from "../../model";
import { buildContractModifierGraph, isPointer } from "./builder";
import { append } from "./callees";
import { type FlowBlock, type FlowGraph, type Returns, UseKind } from "./graph";
import { ProgramFlow } from "./program-flow";

export function checkControlFlow(
  model: Model,
  contracts: readonly ContractDefinition[],
  diagnostics: Diagnostics,
): void {
  const program = new ProgramFlow(model, contracts);
  const checker = new FlowChecker(model, diagnostics);
  const dependent = new Map<ContractDefinition | undefined, FunctionDefinition[]>();
  for (const node of program.functions) {
    if (program.isBeyondDoubt(node)) continue;
    const owner = model.ownerOf(node);
    if (!program.dependsOnContract(node)) checker.check(node, program.graphOf(node, owner), () => true);
    else append(dependent, owner, node);
  }
  for (const contract of contracts) {
    for (const modifier of model.contract(contract).contractModifiers) {
      const graph = buildContractModifierGraph(model, modifier);
      checker.check(modifier, graph, program.returnsOfCalls(contract, graph));
    }
  }
  if (dependent.size === 0) return;

  for (const contract of [undefined, ...contracts]) {
    const owners = contract ? model.contract(contract).linearisation : [undefined];
    const functions = owners.flatMap((owner) => dependent.get(owner) ?? []);
    if (functions.length === 0) continue;
    const returns = program.returnsIn(contract, functions);
    for (const node of functions) checker.checkOnce(node, program.graphOf(node, contract), returns);
  }
}

class FlowChecker {
  /** For each graph, the patterns of returning and other calls with which it has been checked. */
  private readonly checked = new Map<FlowGraph, Set<string>>();
  /** A modifier's code is in many graphs, and a graph is checked for many contracts. */
  private readonly reported = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {}

  checkOnce(node: FunctionDefinition, graph: FlowGraph, returns: Returns): void {
    const pattern = graph.calls.map((call) => (returns(call) ? "1" : "0")).join("");
    const patterns = this.checked.get(graph) ?? new Set();
    if (patterns.has(pattern)) return;
    this.checked.set(graph, patterns.add(pattern));
    this.check(node, graph, returns);
  }

  check(node: FunctionDefinition | ModifierDefinition, graph: FlowGraph, returns: Returns): void {
    const reachable = graph.reachable(returns);
    const dead = graph.blocks.filter((block) => reachable[block.index] === 0 && block.file !== undefined);
    if (dead.length > 0) this.reportUnreachable(graph, dead, returns);
    for (const variable of graph.tracked) {
      const isDangerous = isPointer(this.model, variable);
      if (!isDangerous && (variable.name !== "" || node.body?.statements.length === 0)) continue;
      for (const place of unassignedReads(graph, variable, reachable, returns))
        if (this.isNew(`${variable.id}`, place)) this.reportUnassigned(variable, place, isDangerous);
    }
  }

  private isNew(topic: string, { file, start, end }: Span): boolean {
    const key = `${topic} ${start} ${end} ${file.name}`;
    return !this.reported.has(key) && this.reported.add(key).has(key);
  }

  private reportUnreachable(graph: FlowGraph, dead: FlowBlock[], returns: Returns): void {
    const leadsOut = graph.leadingTo([graph.exit, graph.halt], returns);
    const spans = dead
      .filter((block) => leadsOut[block.index] === 1)
      .map(({ file, start, end }) => ({ file: file!, start, end }))
      .sort((a, b) => a.file.index - b.file.index || a.start - b.start);
    for (let i = 0; i < spans.length;) {
      const span = spans[i++];
      for (; spans[i]?.file === span.file && spans[i].start <= span.end; i++)
        span.end = Math.max(span.end, spans[i].end);
      if (this.isNew("unreachable", span)) this.diagnostics.warning(5740, span, "This code can never run.");
    }
  }

  private reportUnassigned(variable: VariableDeclaration, place: Span, isDangerous: boolean): void {
    if (!isDangerous) {
      this.diagnostics
        .warning(6321, variable, "On some path the function ends without giving this result a value.")
        .help("return a value on every path, or name the result to show that its default is meant.");
      return;
    }
    const action = place === variable && variable.role === VariableRole.ReturnParameter ? "returned" : "used";
    const error = this.diagnostics.typeError(3464, place, `This reference can be ${action} before it points anywhere.`);
    if (place !== variable) error.see(variable, "It is declared here.");
    error.help("assign it first, on every path.");
  }
}

/** The reads that may find `variable` unassigned. Those after which the function is sure to revert do no harm. */
function unassignedReads(
  graph: FlowGraph,
  variable: VariableDeclaration,
  reachable: Uint8Array,
  returns: Returns,
): Span[] {
  const reads: [FlowBlock, Span][] = [];
  const entered = new Uint8Array(graph.blocks.length);
  const pending: FlowBlock[] = [];
  const run = (block: FlowBlock, isUnassigned: boolean): void => {
    for (const use of block.uses ?? []) {
      if (use.variable !== variable) continue;
      if (use.kind !== UseKind.Read) isUnassigned = use.kind === UseKind.Declaration;
      else if (isUnassigned) reads.push([block, use.place]);
    }
    if (!isUnassigned || (block.call && !returns(block.call))) return;
    for (const next of block.successors) {
      if (entered[next.index] === 0) pending.push(next);
      entered[next.index] = 1;
    }
  };
  for (const block of graph.blocks) if (block.uses && reachable[block.index] === 1) run(block, false);
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) run(block, true);
  if (reads.length === 0) return [];
  const leadsToExit = graph.leadingTo([graph.exit], returns);
  return reads.filter(([block]) => leadsToExit[block.index] === 1).map(([, place]) => place);
}
