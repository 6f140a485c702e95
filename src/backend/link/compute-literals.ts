import { weigh } from "../../evm/cost";
import type { Fork } from "../../evm/forks";
import { LONGEST_PLAIN_BITS, type Literal, literalForms } from "../../evm/literals";
import type { Constants } from "../../ir/constants";
import type { Value } from "../../ir/value";
import { type Item, type MachineBlock, Pseudo, itemOfStep, reachableBlocks } from "../machine";

/** Replaces each long `PUSH` by a computation of the word, where the bytes saved are worth the gas. */
export function computeLiterals(entry: MachineBlock, constants: Constants, fork: Fork): void {
  const forms = new Map<Value, Literal[]>();
  const isLong = ({ code, value }: Item): boolean => code === Pseudo.Push && value!.bits > LONGEST_PLAIN_BITS;
  for (const block of reachableBlocks(entry)) {
    if (!block.items.some(isLong)) continue;
    const items: Item[] = [];
    for (const item of block.items) {
      if (!isLong(item)) {
        items.push(item);
        continue;
      }
      const value = item.value!;
      if (!forms.has(value)) forms.set(value, literalForms(value.word, fork));
      const best = forms.get(value)!.reduce((a, b) => (weigh(b, block.gasWeight) < weigh(a, block.gasWeight) ? b : a));
      for (const step of best.steps) items.push(itemOfStep(step, item.span, constants));
    }
    block.items = items;
  }
}
