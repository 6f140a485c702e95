import type { Span } from "../source/span";
import { WORD_BITS } from "../support/word";
import { boundBits, fold } from "./fold";
import type { Block, IrFunction } from "./function";
import { Address, Op, Region } from "./op";
import type { Reference, Value } from "./value";

/** A number stands for that constant, and must be a word. */
export type Operand = Value | bigint | number;

/** Appends straight-line instructions to a block, folding those whose result is already known. */
export class Emitter {
  /** Given to each new instruction. */
  span: Span | null;

  constructor(
    readonly fn: IrFunction,
    public block: Block,
  ) {
    this.span = fn.span;
  }

  value(operand: Operand): Value {
    return typeof operand === "object" ? operand : this.fn.constants.of(operand);
  }

  /** Any operation that is not an exit. It keeps `args`. */
  instruction(op: Op, args: Value[], ref: Reference = null, aux = 0): Value {
    const folded = fold(op, args, this.fn.constants);
    if (folded !== null) return folded;
    const value = this.fn.newValue(op, args, this.block, this.span);
    value.ref = ref;
    value.aux = aux;
    value.bits = boundBits(value);
    this.block.instructions.push(value);
    return value;
  }

  emit(op: Op, ...operands: Operand[]): Value {
    for (let i = 0; i < operands.length; i++) operands[i] = this.value(operands[i]);
    return this.instruction(op, operands as Value[]);
  }

  binary(op: Op, a: Operand, b: Operand): Value {
    return this.instruction(op, [this.value(a), this.value(b)]);
  }

  add(a: Operand, b: Operand): Value {
    return this.binary(Op.Add, a, b);
  }

  sub(a: Operand, b: Operand): Value {
    return this.binary(Op.Sub, a, b);
  }

  mul(a: Operand, b: Operand): Value {
    return this.binary(Op.Mul, a, b);
  }

  and(a: Operand, b: Operand): Value {
    return this.binary(Op.And, a, b);
  }

  or(a: Operand, b: Operand): Value {
    return this.binary(Op.Or, a, b);
  }

  lt(a: Operand, b: Operand): Value {
    return this.binary(Op.Lt, a, b);
  }

  gt(a: Operand, b: Operand): Value {
    return this.binary(Op.Gt, a, b);
  }

  eq(a: Operand, b: Operand): Value {
    return this.binary(Op.Eq, a, b);
  }

  shl(bits: Operand, value: Operand): Value {
    return this.binary(Op.Shl, bits, value);
  }

  shr(bits: Operand, value: Operand): Value {
    return this.binary(Op.Shr, bits, value);
  }

  not(value: Operand): Value {
    return this.instruction(Op.Not, [this.value(value)]);
  }

  isZero(operand: Operand): Value {
    const value = this.value(operand);
    if (value.op === Op.IsZero && value.args[0].bits <= 1) return value.args[0];
    return this.instruction(Op.IsZero, [value]);
  }

  mload(address: Operand, region = Region.Any): Value {
    return this.instruction(Op.MLoad, [this.value(address)], null, region);
  }

  mstore(address: Operand, value: Operand, region = Region.Any): void {
    this.instruction(Op.MStore, [this.value(address), this.value(value)], null, region);
  }

  /** `mcopy`, `calldatacopy`, `codecopy` or `returndatacopy`; the region is that of the destination. */
  copy(op: Op, to: Operand, from: Operand, size: Operand, region = Region.Any): void {
    this.instruction(op, [this.value(to), this.value(from), this.value(size)], null, region);
  }

  freePointer(): Value {
    return this.mload(Address.FreePointer);
  }

  checked(op: Op, a: Operand, b: Operand, onOverflow: IrFunction): Value {
    return this.instruction(op, [this.value(a), this.value(b)], onOverflow);
  }

  /** A check that does not end the block. `failure` takes nothing, reads no state and always reverts. */
  failIf(condition: Value, failure: IrFunction): void {
    if (condition !== this.fn.constants.zero) this.instruction(Op.FailIf, [condition], failure);
  }

  invoke(callee: IrFunction, operands: readonly Operand[]): Value[] {
    const args = operands.map((operand) => this.value(operand));
    const results = this.resultsOf(this.instruction(Op.Invoke, args, callee), callee.resultCount);
    // A shared callee has a summary only if another contract came first, and the code must not depend on that.
    for (const result of results) result.bits = WORD_BITS;
    return results;
  }

  /** The results of the `invoke` or `verbatim` that was just made. */
  resultsOf(call: Value, count: number): Value[] {
    if (count === 1) return [call];
    const results: Value[] = [];
    for (let i = 0; i < count; i++) results.push(this.instruction(Op.Result, [call], null, i));
    return results;
  }
}
