/**
 * Assembly that touches memory without being marked memory-safe may rely on anything that solc does there. In an object
 * that reaches such a block, memory is "watched": all of its code allocates what solc allocates, builds encodings where
 * solc builds them, and assumes nothing about where an array or struct lies.
 */
import type { CallGraph } from "../../sema/contracts/call-graph";
import type { Model } from "../../sema/model";
import { isExpression } from "../../syntax/queries";
import { type Node, NodeKind } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";

export class MemoryWatchers {
  private readonly verdicts = new Map<Node, boolean>();

  constructor(private readonly model: Model) {}

  /** Whether the code of one object, which is all that the graph holds, watches memory. */
  areIn({ callables }: CallGraph): boolean {
    for (const callable of callables) {
      let watches = this.verdicts.get(callable);
      if (watches === undefined) this.verdicts.set(callable, (watches = this.hasUnsafeAssembly(callable)));
      if (watches) return true;
    }
    return false;
  }

  private hasUnsafeAssembly(node: Node): boolean {
    if (node.kind === NodeKind.InlineAssembly) return !this.model.assemblyOf(node).isMemorySafe;
    let found = false;
    if (!isExpression(node)) forEachChild(node, (child) => (found ||= this.hasUnsafeAssembly(child)));
    return found;
  }
}
