import { blockFrequencies, callFrequencies } from "../../analysis/frequency";
import { CALL_BYTES, estimateSize } from "../../analysis/size";
import { bytesPerGas } from "../../evm/cost";
import { callGraph } from "../../ir/call-graph";
import type { IrFunction } from "../../ir/function";
import { type Value, calleeOf } from "../../ir/value";
import { inlineCalls } from "./inline";
import { countConstants, isWorthInlining, priceInlining } from "./inline-cost";
import type { ProgramInput } from "./program-input";
import { type CallSite, callSitesIn } from "./signatures";

/** An object may grow by this share of its size, and these bytes. */
const BUDGET = { share: 0.25, bytes: 200 };
/** A wave inlines one level of calls. */
const MOST_WAVES = 4;

interface Candidate extends CallSite {
  /** The gas that it saves in a call of the contract, for each byte that it adds. */
  readonly yield: number;
}

/**
 * Inlines the calls that the first round found too dear, those that save most gas a byte first, until the object's
 * budget is spent or the rest do not pay at its `runs`. Returns the functions that have grown.
 */
export function spendGrowth(entry: IrFunction, input: ProgramInput): Set<IrFunction> {
  const spender = new Spender(entry, input);
  for (let wave = 0; wave < MOST_WAVES && spender.spend(); wave++);
  return spender.grown;
}

class Spender {
  readonly grown = new Set<IrFunction>();
  private readonly sizes = new Map<IrFunction, number>();
  private readonly frequencies = new Map<IrFunction, number[]>();
  private budget: number;

  constructor(
    private readonly entry: IrFunction,
    private readonly input: ProgramInput,
  ) {
    const size = callGraph(entry).functions.reduce((sum, fn) => sum + this.sizeOf(fn), 0);
    this.budget = size * BUDGET.share + BUDGET.bytes;
  }

  /** Returns whether it inlined anything. */
  spend(): boolean {
    const { candidates, callCounts } = this.findCandidates();
    // In one wave a function is copied or copied into, never both, so that each copy has the size it was priced at.
    const hosts = new Set<IrFunction>();
    const guests = new Set<IrFunction>();
    const chosen = new Set<Value>();
    let heldBack = 0;
    for (const { caller, call } of candidates) {
      const callee = calleeOf(call);
      const callCount = callCounts.get(callee)!;
      // The last call takes the function's own bytes with it.
      const bytes = (callCount > 1 ? this.sizeOf(callee) : 0) - CALL_BYTES;
      if (bytes > this.budget - heldBack) continue;
      if (guests.has(caller) || hosts.has(callee)) {
        heldBack += bytes;
        continue;
      }
      this.budget -= bytes;
      callCounts.set(callee, callCount - 1);
      hosts.add(caller);
      guests.add(callee);
      chosen.add(call);
    }
    for (const host of hosts) {
      this.input.runner.run("inline", host, () => inlineCalls(host, this.frequenciesOf, (call) => chosen.has(call)));
      this.grown.add(host);
      this.sizes.delete(host);
      this.frequencies.delete(host);
    }
    return hosts.size > 0;
  }

  private findCandidates(): { candidates: Candidate[]; callCounts: Map<IrFunction, number> } {
    const { runs, restraints } = this.input;
    const graph = callGraph(this.entry);
    const runsOf = callFrequencies(graph, this.frequenciesOf);
    const candidates: Candidate[] = [];
    const callCounts = new Map<IrFunction, number>();
    for (const [callee, sites] of callSitesIn(graph.functions)) {
      if (sites.length === 1 || !callee.returns || graph.recursive.has(callee) || restraints.keepsApart(callee))
        continue;
      callCounts.set(callee, sites.length);
      for (const { caller, call } of sites) {
        const price = priceInlining(callee, this.sizeOf(callee), sites.length, countConstants(call));
        const frequency = runsOf.get(caller)! * this.frequenciesOf(caller)[call.block!.id];
        if (isWorthInlining(price, bytesPerGas(runs, frequency)))
          candidates.push({ caller, call, yield: (price.savedGas * frequency) / Math.max(1, price.addedBytes) });
      }
    }
    return { candidates: candidates.sort((a, b) => b.yield - a.yield), callCounts };
  }

  private sizeOf(fn: IrFunction): number {
    if (!this.sizes.has(fn)) this.sizes.set(fn, estimateSize(fn));
    return this.sizes.get(fn)!;
  }

  private readonly frequenciesOf = (fn: IrFunction): number[] => {
    if (!this.frequencies.has(fn)) this.frequencies.set(fn, blockFrequencies(fn));
    return this.frequencies.get(fn)!;
  };
}
