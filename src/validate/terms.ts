import { evaluate } from "../ir/evaluate";
import { Op } from "../ir/op";
import { Words } from "./words";

/** A word of which nothing is known. The IR never asks for it. */
export const JUNK = ~0;
export const RETURN_TARGET = ~1;
/** The term of an IR value that no path has reached yet. The code never makes it. */
export const UNDEFINED = ~2;
/** Where values are not tracked: the result of an odd number of `iszero`s, which turns a branch round. */
export const NEGATED = ~3;
const FIRST_NODE = 4;

/** A node is an operation and three operands. */
const NODE_SIZE = 4;
const INITIAL_NODES = 1 << 10;

/**
 * Numbers the words of one function, so that equal numbers mean equal words. A constant's term is not negative (see
 * `Words`). Any other is the complement of a node's index: an atom, or an operation on terms, made only once.
 */
export class Terms {
  readonly words = new Words();
  private nodes = new Int32Array(INITIAL_NODES * NODE_SIZE);
  private count = FIRST_NODE;
  /** Open addressing. An entry is `base` plus a node's index, so raising `base` empties the table at no cost. */
  private table = new Int32Array(INITIAL_NODES * 2);
  private base = 0;

  clear(): void {
    this.base += this.count;
    this.count = FIRST_NODE;
  }

  /** A word that equals no other. */
  atom(): number {
    return this.append(Op.Param, 0, 0, 0);
  }

  /** The result of a pure operation; operands that it does not take are 0. */
  apply(op: Op, a: number, b: number, c: number): number {
    if (op <= Op.Clz && (a | b | c) >= 0) return this.fold(op, a, b, c);
    switch (op) {
      case Op.Gt:
        return this.node(Op.Lt, b, a, 0);
      case Op.SGt:
        return this.node(Op.SLt, b, a, 0);
      case Op.Add:
      case Op.Mul:
      case Op.AddMod:
      case Op.MulMod:
      case Op.Eq:
      case Op.And:
      case Op.Or:
      case Op.Xor:
        // A constant comes second.
        return a < b ? this.node(op, a, b, c) : this.node(op, b, a, c);
      default:
        return this.node(op, a, b, c);
    }
  }

  node(op: Op, a: number, b: number, c: number): number {
    const slot = this.slotOf(op, a, b, c);
    const index = this.table[slot] - this.base;
    if (index > 0) return ~index;
    this.table[slot] = this.base + this.count;
    return this.append(op, a, b, c);
  }

  /** Like `node`, but `JUNK` if there is none yet. */
  find(op: Op, a: number, b: number, c: number): number {
    const index = this.table[this.slotOf(op, a, b, c)] - this.base;
    return index > 0 ? ~index : JUNK;
  }

  opOf(term: number): Op {
    return term >= 0 ? Op.Const : ~term < FIRST_NODE ? Op.Param : this.nodes[~term * NODE_SIZE];
  }

  operandOf(term: number, index: number): number {
    return this.nodes[~term * NODE_SIZE + 1 + index];
  }

  private fold(op: Op, a: number, b: number, c: number): number {
    const { words } = this;
    return words.termOf(evaluate(op, words.wordOf(a), words.wordOf(b), words.wordOf(c))!);
  }

  /** Where the node is in the table, or else where it belongs. */
  private slotOf(op: Op, a: number, b: number, c: number): number {
    const { nodes, table, base } = this;
    const mask = table.length - 1;
    const hash = Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x297a2d39) + Math.imul((c << 7) + op, 0x1b873593);
    for (let slot = (hash ^ (hash >> 15)) & mask; ; slot = (slot + 1) & mask) {
      if (table[slot] <= base) return slot;
      const at = (table[slot] - base) * NODE_SIZE;
      if (nodes[at] === op && nodes[at + 1] === a && nodes[at + 2] === b && nodes[at + 3] === c) return slot;
    }
  }

  private append(op: Op, a: number, b: number, c: number): number {
    const { nodes } = this;
    const index = this.count++;
    const at = index * NODE_SIZE;
    nodes[at] = op;
    nodes[at + 1] = a;
    nodes[at + 2] = b;
    nodes[at + 3] = c;
    if (at + NODE_SIZE === nodes.length) this.grow();
    return ~index;
  }

  private grow(): void {
    const nodes = new Int32Array(this.nodes.length * 2);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.table = new Int32Array(this.table.length * 2);
    for (let index = FIRST_NODE; index < this.count; index++) {
      const at = index * NODE_SIZE;
      if (nodes[at] === Op.Param) continue;
      this.table[this.slotOf(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3])] = this.base + index;
    }
  }
}
