import type { Span } from "../source/span";
import { WORD_BITS } from "../support/word";
import type { Effect } from "./effect";
import type { Block, IrFunction } from "./function";
import type { Segment } from "./object";
import { Op } from "./op";
import { OPS, VARIES } from "./op-table";

/** What an instruction names besides its arguments: a function, a segment, or a library or immutable. */
export type Reference = IrFunction | Segment | string | null;

/** One record for every instruction, parameter and constant. An instruction and its result are the same thing. */
export class Value {
  /** A small number whose meaning depends on `op`. For a constant: its value if that is small, else -1. */
  aux = 0;
  ref: Reference = null;
  /** A constant's value. */
  word = 0n;
  /** No bit at or above this one is ever set, wherever in the function the value is computed. */
  bits = WORD_BITS;
  /** Set by a pass to say that all uses shall mean another value; `applyReplacements` carries it out. */
  replacement: Value | null = null;

  constructor(
    /** Dense within the function, for side tables. Constants belong to no function, and their ids are negative. */
    readonly id: number,
    public op: Op,
    public args: Value[],
    public block: Block | null,
    /** Null in code that the compiler made up. */
    public span: Span | null,
  ) {}
}

/** The value that stands for this one after pending replacements. */
export function resolve(value: Value): Value {
  while (value.replacement !== null) value = value.replacement;
  return value;
}

/** The value of a constant below 2^30; otherwise -1. */
export function smallConstant(value: Value): number {
  return value.op === Op.Const ? value.aux : -1;
}

/** The function that an `invoke`, a `fail_if` or a checked operation calls. */
export function calleeOf(value: Value): IrFunction {
  return value.ref as IrFunction;
}

export function hasCallee(op: Op): boolean {
  return op === Op.Invoke || op === Op.FailIf || (op >= Op.CheckedAdd && op <= Op.CheckedSMul);
}

export function effectsOf(value: Value): Effect {
  return value.op === Op.Invoke ? calleeOf(value).effects : OPS[value.op].effects;
}

export function resultCountOf(value: Value): number {
  const { outputs } = OPS[value.op];
  if (outputs !== VARIES) return outputs;
  return value.op === Op.Invoke ? calleeOf(value).resultCount : value.aux;
}
