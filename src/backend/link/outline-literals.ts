import { CONFIDENCE, weigh } from "../../evm/cost";
import { LONGEST_PLAIN_BITS, type LiteralForms } from "../../evm/literals";
import { Opcode } from "../../evm/opcodes";
import { Op } from "../../ir/op";
import { Item, MachineBlock, Pseudo, pushLabel, reachableBlocks } from "../machine";
import { ItemKeys } from "./item-keys";

/** `PUSH2 back; PUSH2 routine; JUMP; JUMPDEST`, and the routine's own `JUMPDEST`, `SWAP1` and `JUMP`. */
const CALL = { gas: 27, bytes: 8 };
const ROUTINE_BYTES = 3;
const PUSH32 = { gas: 3, bytes: 33 };
/** In one block, unless only size counts. Its frequency is a guess, and more could make it several times as dear. */
const MOST_CALLS = 6;

/**
 * Keeps one copy of a long constant or an immutable, in a routine that the places where gas matters little call.
 *
 *   … PUSH32 x …   … PUSH32 x …   →   … call R …   … call R …   R: PUSH32 x SWAP1 JUMP
 */
export function outlineLiterals(entry: MachineBlock, forms: LiteralForms): void {
  const keys = new ItemKeys();
  const blocks = reachableBlocks(entry);
  const costAt = ({ code, value }: Item, gasWeight: number): number =>
    weigh(code === Pseudo.Push ? forms.cheapest(value!.word, gasWeight) : PUSH32, gasWeight);
  const savingAt = (item: Item, block: MachineBlock): number => {
    const gasWeight = block.gasWeight * CONFIDENCE;
    return isLong(item) ? costAt(item, gasWeight) - weigh(CALL, gasWeight) - PUSH32.gas * gasWeight : 0;
  };

  const sites = blocks.map((block) => {
    const positions: number[] = [];
    for (let i = 0; i < block.items.length; i++) if (savingAt(block.items[i], block) > 0) positions.push(i);
    return block.gasWeight > 0 ? positions.slice(0, MOST_CALLS) : positions;
  });

  const savings = new Map<number, number>();
  for (const block of blocks) {
    for (const i of sites[block.index]) {
      const item = block.items[i];
      const soFar = savings.get(keys.of(item)) ?? -costAt(item, 0) - ROUTINE_BYTES;
      savings.set(keys.of(item), soFar + savingAt(item, block));
    }
  }

  const routines = new Map<number, MachineBlock>();
  for (const block of blocks) {
    for (const i of sites[block.index].reverse()) {
      const item = block.items[i];
      if (savings.get(keys.of(item))! <= 0) continue;
      if (!routines.has(keys.of(item))) routines.set(keys.of(item), routineFor(item));
      const back = block.splitAt(i + 1);
      block.items[i] = pushLabel(back, item.span);
      block.next = routines.get(keys.of(item))!;
    }
  }
}

function isLong({ code, value }: Item): boolean {
  return code === Pseudo.Push
    ? value!.bits > LONGEST_PLAIN_BITS * 2
    : code === Pseudo.Linked && value!.op === Op.Immutable;
}

function routineFor({ code, value }: Item): MachineBlock {
  const routine = new MachineBlock(null, 0);
  routine.items = [new Item(code, null, value), new Item(Opcode.SWAP1, null), new Item(Opcode.JUMP, null)];
  return routine;
}
