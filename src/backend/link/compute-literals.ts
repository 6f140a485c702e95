import { CONFIDENCE } from "../../evm/cost";
import { LONGEST_PLAIN_BITS, type LiteralForms } from "../../evm/literals";
import type { Constants } from "../../ir/constants";
import { type Item, type MachineBlock, Pseudo, itemOfStep, reachableBlocks } from "../machine";

/** Replaces each long `PUSH` by a computation of the word, where the bytes saved are worth the gas. */
export function computeLiterals(entry: MachineBlock, constants: Constants, forms: LiteralForms): void {
  for (const block of reachableBlocks(entry)) {
    if (!block.items.some(isLong)) continue;
    const items: Item[] = [];
    for (const item of block.items) {
      if (!isLong(item)) items.push(item);
      else
        for (const step of forms.cheapest(item.value!.word, block.gasWeight * CONFIDENCE).steps)
          items.push(itemOfStep(step, item.span, constants));
    }
    block.items = items;
  }
}

function isLong({ code, value }: Item): boolean {
  return code === Pseudo.Push && value!.bits > LONGEST_PLAIN_BITS;
}
