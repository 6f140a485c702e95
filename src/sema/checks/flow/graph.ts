import type { SourceFile } from "../../../source/source-file";
import type { Span } from "../../../source/span";
import type { ContractDefinition, FunctionDefinition, VariableDeclaration } from "../../../syntax/tree";
import type { Lookup } from "../../model";

export const enum UseKind {
  Declaration,
  Assignment,
  Read,
}

export interface VariableUse {
  readonly variable: VariableDeclaration;
  readonly kind: UseKind;
  readonly place: Span;
}

/** An internal call, before the most derived contract decides which override it reaches. */
export interface Call {
  readonly target: FunctionDefinition;
  readonly lookup: Lookup;
  readonly caller: ContractDefinition | undefined;
}

/** A stretch of code with no branches, which may end in a call. */
export class FlowBlock {
  readonly successors: FlowBlock[] = [];
  /** Only of the graph's `tracked` variables. */
  uses: VariableUse[] | undefined = undefined;
  call: Call | undefined = undefined;
  /** The range that covers its code; the file is absent if it has none. */
  file: SourceFile | undefined = undefined;
  start = 0;
  end = 0;

  constructor(readonly index: number) {}
}

/** Says whether a call can return to its caller. */
export type Returns = (call: Call) => boolean;

/** The control flow of one function, with its modifiers inlined. */
export class FlowGraph {
  readonly blocks: FlowBlock[] = [];
  readonly entry = this.newBlock();
  /** Reached by returning to the caller. */
  readonly exit = this.newBlock();
  /** Reached by ending the whole message call, with success or not. */
  readonly halt = this.newBlock();
  readonly calls: Call[] = [];
  /** The variables that are wrong to read before they are assigned. */
  readonly tracked: VariableDeclaration[] = [];

  newBlock(): FlowBlock {
    const block = new FlowBlock(this.blocks.length);
    this.blocks.push(block);
    return block;
  }

  /** By block index, 1 for those that can run. */
  reachable(returns: Returns): Uint8Array {
    const reached = new Uint8Array(this.blocks.length);
    const pending = [this.entry];
    reached[this.entry.index] = 1;
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      if (block.call !== undefined && !returns(block.call)) continue;
      const { successors } = block;
      for (let i = 0; i < successors.length; i++) {
        if (reached[successors[i].index] === 0) pending.push(successors[i]);
        reached[successors[i].index] = 1;
      }
    }
    return reached;
  }

  /** By block index, 1 for those from which one of `goals` can be reached. */
  leadingTo(goals: readonly FlowBlock[], returns: Returns): Uint8Array {
    const predecessors = this.blocks.map((): FlowBlock[] => []);
    for (const block of this.blocks)
      for (const next of block.call && !returns(block.call) ? [this.halt] : block.successors)
        predecessors[next.index].push(block);
    const leads = new Uint8Array(this.blocks.length);
    const pending = goals.slice();
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      if (leads[block.index] === 0) for (const previous of predecessors[block.index]) pending.push(previous);
      leads[block.index] = 1;
    }
    return leads;
  }
}
