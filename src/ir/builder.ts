import { assert } from "../support/errors";
import { addEdge, endWithJump } from "./edit";
import { Emitter, type Operand } from "./emitter";
import type { Block, IrFunction } from "./function";
import { Op } from "./op";
import type { Value } from "./value";
import { type Variable, Variables } from "./variables";

/**
 * Builds a function's body in SSA form from structured code.
 *
 * Enter a block only once all jumps to it have been made; a loop's header alone may gain more, between `enterLoop`
 * and `closeLoop`. Code that cannot be reached may be emitted like any other: it is dropped.
 */
export class Builder extends Emitter {
  private readonly variables: Variables;
  /** Whether control can arrive at the next instruction. */
  reachable = true;

  constructor(fn: IrFunction) {
    super(fn, fn.newBlock());
    fn.blocks.push(this.block);
    this.variables = new Variables(fn);
  }

  /** Call it after the last exit. */
  finish(): void {
    assert(!this.reachable, "the function's last block has no exit");
    this.variables.complete();
    const { fn } = this;
    for (let i = 0; i < fn.blocks.length; i++) fn.blocks[i].id = i;
    fn.blockCount = fn.blocks.length;
  }

  /** The declaration must dominate every read and write. */
  variable(initial: Operand): Variable {
    return this.variables.declare(this.value(initial), this.block);
  }

  read(variable: Variable): Value {
    return this.variables.read(variable, this.block);
  }

  write(variable: Variable, value: Operand): void {
    if (this.reachable) this.variables.write(variable, this.value(value), this.block);
  }

  newBlock(): Block {
    return this.fn.newBlock();
  }

  /** Goes on in `block`. If the current block has no exit yet, it jumps there. */
  enter(block: Block): void {
    if (this.reachable) this.jump(block);
    this.block = block;
    this.reachable = block.predecessors.length > 0;
    if (this.reachable) this.fn.blocks.push(block);
  }

  /** Goes on in a new loop header, and returns it for the back edges. */
  enterLoop(): Block {
    const header = this.newBlock();
    this.enter(header);
    this.variables.openLoop(header);
    return header;
  }

  /** Says that the innermost open loop has all its back edges. */
  closeLoop(): void {
    this.variables.closeLoop();
  }

  jump(target: Block): void {
    this.leave(Op.Jump, [], [target]);
  }

  branch(condition: Value, ifTrue: Block, ifFalse: Block): void {
    if (condition.op === Op.Const || ifTrue === ifFalse) this.jump(condition.word !== 0n ? ifTrue : ifFalse);
    else this.leave(Op.Branch, [condition], [ifTrue, ifFalse]);
  }

  /**
   * A branch that coverage tools count. They take the last `PUSH; JUMPI` inside an `if` or a `require` for its test, and
   * assume solc's polarity, so in unoptimised code this one jumps to `taken`, and no other branch's `PUSH` has a span.
   */
  sourceBranch(condition: Value, taken: Block, otherwise: Block): void {
    const { block, reachable } = this;
    this.branch(condition, taken, otherwise);
    if (reachable && block.exit.op === Op.Branch) block.exit.aux = 1;
  }

  /** The cases are distinct words; the targets need not be distinct. */
  switch(value: Value, cases: readonly bigint[], targets: readonly Block[], otherwise: Block): void {
    if (value.op === Op.Const || cases.length === 0) return this.jump(targets[cases.indexOf(value.word)] ?? otherwise);
    if (!this.reachable) return;
    const seen = new Set<Block>();
    const successors = [...targets, otherwise].map((target) => {
      if (seen.has(target)) return this.detourTo(target);
      seen.add(target);
      return target;
    });
    this.leave(Op.Switch, [value, ...cases.map((word) => this.value(word))], successors);
    for (const successor of successors) if (!seen.has(successor)) this.fn.blocks.push(successor);
  }

  ret(results: readonly Operand[]): void {
    this.exit(Op.Ret, ...results);
  }

  /** `stop`, `return`, `revert`, `invalid`, `selfdestruct` or `unreachable`. */
  exit(op: Op, ...operands: Operand[]): void {
    const args = operands.map((operand) => this.value(operand));
    this.leave(op, args, []);
  }

  /** Calls a function that ends the message call. */
  invokeLast(callee: IrFunction, operands: readonly Operand[]): void {
    this.invoke(callee, operands);
    this.exit(Op.Unreachable);
  }

  ifThen(condition: Value, then: () => void): void {
    const body = this.newBlock();
    const end = this.newBlock();
    this.branch(condition, body, end);
    this.enter(body);
    then();
    this.enter(end);
  }

  ifElse(condition: Value, then: () => void, otherwise: () => void): void {
    const first = this.newBlock();
    const second = this.newBlock();
    const end = this.newBlock();
    this.branch(condition, first, second);
    this.enter(first);
    then();
    this.jump(end);
    this.enter(second);
    otherwise();
    this.enter(end);
  }

  whileLoop(condition: () => Value, body: () => void): void {
    const header = this.enterLoop();
    const inside = this.newBlock();
    const end = this.newBlock();
    this.branch(condition(), inside, end);
    this.enter(inside);
    body();
    this.jump(header);
    this.closeLoop();
    this.enter(end);
  }

  private detourTo(target: Block): Block {
    const detour = this.newBlock();
    endWithJump(this.fn, detour, this.span);
    addEdge(detour, target);
    return detour;
  }

  private leave(op: Op, args: Value[], successors: readonly Block[]): void {
    if (!this.reachable) return;
    const { block } = this;
    block.exit = this.fn.newValue(op, args, block, this.span);
    for (const successor of successors) addEdge(block, successor);
    this.block = this.newBlock();
    this.reachable = false;
  }
}
