import { recurses } from "../../analysis/recursion";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";

/** Habits that cost a little, and help where the stack is so tall that the depth of values matters. */
export interface Style {
  /** Keeps values in the order they were made. */
  readonly keepsOrder: boolean;
  /** Whether operands wait on the stack only for the simplest expressions. */
  readonly keepsTreesLow: boolean;
  /** See `TreeEmitter.nextUses`. */
  readonly looksAhead: boolean;
  /** Whether every call gets all the room that it can, and not only one that may recurse. */
  readonly makesRoom: boolean;
}

export const USUAL: Style = { keepsOrder: false, keepsTreesLow: false, looksAhead: false, makesRoom: false };

/** Whether it is a call under which no junk and no waiting operand may lie. */
export function needsRoom(value: Value, style: Style): boolean {
  return value.op === Op.Invoke && (style.makesRoom || recurses(value));
}
