import { Effect } from "../ir/effect";
import type { Block } from "../ir/function";
import { type Value, effectsOf } from "../ir/value";

/** Whether it is a call that may lead to a function that calls itself. */
export function recurses(value: Value): boolean {
  return (effectsOf(value) & Effect.Recurses) !== 0;
}

export function hasRecursion(blocks: readonly Block[]): boolean {
  return blocks.some(({ instructions }) => instructions.some(recurses));
}
