import type { SourceFile } from "../../../source/source-file";
import type { Span } from "../../../source/span";
import type { VariableDeclaration } from "../../../syntax/tree";
import { type Call, type FlowBlock, FlowGraph, type UseKind } from "./graph";

/** The place where a graph is being built, and the shapes that Solidity and Yul share. */
export class FlowCursor {
  readonly graph = new FlowGraph();
  current = this.graph.entry;
  breakTarget = this.graph.exit;
  continueTarget = this.graph.exit;

  /** Adds a node's range to the current block's. */
  cover(node: Span & { readonly file: SourceFile }): void {
    const block = this.current;
    if (block.file === undefined) {
      block.file = node.file;
      block.start = node.start;
      block.end = node.end;
    } else if (block.file === node.file) {
      if (node.start < block.start) block.start = node.start;
      if (node.end > block.end) block.end = node.end;
    }
  }

  use(variable: VariableDeclaration, kind: UseKind, place: Span): void {
    if (this.graph.tracked.includes(variable)) (this.current.uses ??= []).push({ variable, kind, place });
  }

  call(call: Call): void {
    this.current.call = call;
    this.graph.calls.push(call);
    this.branchFrom(this.current);
  }

  /** Goes on in a new block that follows `origin`, and returns it. */
  branchFrom(origin: FlowBlock): FlowBlock {
    origin.successors.push((this.current = this.graph.newBlock()));
    return this.current;
  }

  /** Goes on in `block`, which the current one runs into. */
  fallInto(block: FlowBlock): void {
    this.current.successors.push(block);
    this.current = block;
  }

  /** Goes on in a new block that nothing leads to. */
  jumpTo(target: FlowBlock): void {
    this.current.successors.push(target);
    this.current = this.graph.newBlock();
  }

  /** One of `arms` runs; or perhaps none, unless they are exhaustive. */
  choose<T>(arms: readonly T[], isExhaustive: boolean, build: (arm: T) => void): void {
    const origin = this.current;
    const join = this.graph.newBlock();
    for (let i = 0; i < arms.length; i++) {
      this.branchFrom(origin);
      build(arms[i]);
      this.current.successors.push(join);
    }
    if (!isExhaustive) origin.successors.push(join);
    this.current = join;
  }

  /** A loop that tests first. Even without a condition it is taken to be able to end. */
  loop<T>(condition: T | undefined, body: T, step: T | undefined, build: (part: T) => void): void {
    const head = this.branchFrom(this.current);
    if (condition !== undefined) build(condition);
    const after = this.graph.newBlock();
    const next = this.graph.newBlock();
    this.current.successors.push(after);
    this.branchFrom(this.current);
    this.loopBody(body, after, next, build);
    if (step !== undefined) build(step);
    this.current.successors.push(head);
    this.current = after;
  }

  /** Goes on in `next`, where `continue` leads. */
  loopBody<T>(body: T, after: FlowBlock, next: FlowBlock, build: (part: T) => void): void {
    const { breakTarget, continueTarget } = this;
    this.breakTarget = after;
    this.continueTarget = next;
    build(body);
    this.breakTarget = breakTarget;
    this.continueTarget = continueTarget;
    this.fallInto(next);
  }
}
