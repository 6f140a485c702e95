import { addEdge, cutSuccessors, sortBlocks } from "../../ir/edit";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { PassContext } from "../context";

/** `DUP1 PUSH EQ PUSH JUMPI`. */
const TEST_GAS = 22;
/** The test that halves the cases, and the second jump to the default. */
const SPLIT_BYTES = 16;

interface Case {
  readonly constant: Value;
  readonly target: Block;
}

/**
 * Turns each `switch` into branches: a binary search for as long as the cost model finds a split worth its bytes,
 * then one test a case. This is what shapes the dispatcher.
 */
export function expandSwitches(fn: IrFunction, { gasWeight }: PassContext): boolean {
  const switches = fn.blocks.filter(({ exit }) => exit.op === Op.Switch);
  for (const block of switches) new SwitchExpander(fn, block, gasWeight).run();
  if (switches.length > 0) sortBlocks(fn);
  return switches.length > 0;
}

class SwitchExpander {
  private readonly exit: Value;
  private readonly subject: Value;
  private readonly cases: Case[];
  private readonly otherwise: Block;
  /** For each target, what its phis took from the switch. */
  private readonly phiArguments = new Map<Block, Value[]>();

  constructor(
    private readonly fn: IrFunction,
    private readonly block: Block,
    private readonly gasWeight: number,
  ) {
    const { exit, successors } = block;
    this.exit = exit;
    this.subject = exit.args[0];
    this.cases = exit.args.slice(1).map((constant, i) => ({ constant, target: successors[i] }));
    this.otherwise = successors[successors.length - 1];
    for (const target of successors) {
      this.phiArguments.set(
        target,
        target.phis.map(({ args }) => args[target.predecessors.indexOf(block)]),
      );
    }
  }

  run(): void {
    cutSuccessors(this.block);
    const { cases } = this;
    this.search(
      this.block,
      this.isWorthSplitting(cases) ? cases.sort((a, b) => (a.constant.word < b.constant.word ? -1 : 1)) : cases,
    );
  }

  private search(start: Block, cases: readonly Case[]): void {
    if (this.isWorthSplitting(cases)) {
      const half = cases.length >> 1;
      const [low, high] = [this.newBlock(), this.newBlock()];
      this.branch(start, Op.Lt, cases[half].constant, low, high);
      this.search(low, cases.slice(0, half));
      return this.search(high, cases.slice(half));
    }
    let block = start;
    for (const [i, { constant, target }] of cases.entries()) {
      const next = i === cases.length - 1 ? this.otherwise : this.newBlock();
      this.branch(block, Op.Eq, constant, target, next);
      block = next;
    }
  }

  /** A split costs every case one test, and saves a quarter of them on average. */
  private isWorthSplitting({ length }: readonly Case[]): boolean {
    const testsSaved = length / 4 - 1;
    // Each external function is called `runs` times; the cases of any other switch share its runs.
    const calls = this.fn.returns ? 1 : length / 2;
    return testsSaved * TEST_GAS * calls * this.gasWeight > SPLIT_BYTES;
  }

  private branch(block: Block, comparison: Op, constant: Value, ifTrue: Block, ifFalse: Block): void {
    const to = new Emitter(this.fn, block);
    to.span = this.exit.span;
    const isZeroTest = comparison === Op.Eq && constant.word === 0n;
    const condition = isZeroTest ? to.isZero(this.subject) : to.binary(comparison, this.subject, constant);
    block.exit = this.fn.newValue(Op.Branch, [condition], block, this.exit.span);
    for (const target of [ifTrue, ifFalse]) {
      addEdge(block, target);
      target.phis.forEach((phi, i) => phi.args.push(this.phiArguments.get(target)![i]));
    }
  }

  private newBlock(): Block {
    const block = this.fn.newBlock();
    this.fn.blocks.push(block);
    return block;
  }
}
