import { CONFIDENCE, JUMP_COST, weigh } from "../../evm/cost";
import { JumpKind } from "../bytecode";
import { type MachineBlock, destinationOf, reachableBlocks, sizeOfItem } from "../machine";
import { ItemKeys } from "./item-keys";

/** Sharing the blocks that calls return to makes the calls equal in turn. */
const MOST_ROUNDS = 4;

/**
 * Lets blocks that end in the same items, and go on to the same place, share one copy of them.
 *
 *   A: … X Y REVERT    B: … X Y REVERT    →    A: … jump T    B: … jump T    T: X Y REVERT
 *
 * Safe because the same items do the same to any stack.
 */
export function shareTails(entry: MachineBlock): void {
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    const blocks = reachableBlocks(entry);
    const sharer = new TailSharer();
    const indexOf = (target: MachineBlock | null): number => (target === null ? 0 : destinationOf(target).index + 1);
    const exitKey = ({ next, ifNonZero, jump }: MachineBlock): number =>
      (indexOf(ifNonZero) * (blocks.length + 1) + indexOf(next)) * 2 + Number(jump === JumpKind.Into);
    for (const group of groupBy(blocks, exitKey)) if (group.length > 1) sharer.share(group, 0);
    changed = sharer.changed;
  }
}

class TailSharer {
  changed = false;
  private readonly keys = new ItemKeys();

  /** The blocks agree in their last `length` items. Returns the blocks that still end in those items. */
  share(group: MachineBlock[], length: number): MachineBlock[] {
    const keyBefore = ({ items }: MachineBlock): number =>
      items.length > length ? this.keys.of(items[items.length - 1 - length]) : ItemKeys.NONE;
    for (let key = keyBefore(group[0]); key !== ItemKeys.NONE; key = keyBefore(group[0])) {
      if (!group.every((block) => keyBefore(block) === key)) break;
      length++;
    }
    // Longer tails are shared first.
    const rest = groupBy(group, keyBefore).flatMap((part) =>
      part.length > 1 && part[0].items.length > length ? this.share(part, length + 1) : part,
    );
    return this.merge(rest, length);
  }

  private merge(group: MachineBlock[], length: number): MachineBlock[] {
    const isWhole = (block: MachineBlock): boolean => block.items.length === length;
    const host = group.find(isWhole) ?? group.reduce((a, b) => (b.gasWeight > a.gasWeight ? b : a));
    const tailItems = host.items.slice(host.items.length - length);
    const exitBytes =
      (host.ifNonZero === null ? 0 : JUMP_COST.bytes) + (host.jump === JumpKind.Into ? JUMP_COST.bytes : 0);
    const bytes = tailItems.reduce((sum, item) => sum + sizeOfItem(item), exitBytes);
    // A block that ends in a plain jump only jumps somewhere else instead.
    const jumpsAnyway = host.next !== null && host.ifNonZero === null && host.jump === JumpKind.Plain;
    const savingOf = (block: MachineBlock): number =>
      bytes - (isWhole(block) ? 0 : jumpsAnyway ? block.gasWeight * 2 : weigh(JUMP_COST, block.gasWeight * CONFIDENCE));
    const guests = group.filter((block) => block !== host && savingOf(block) > 0);
    const labelCost = isWhole(host) ? 0 : 1 + host.gasWeight;
    if (guests.reduce((sum, block) => sum + savingOf(block), 0) <= labelCost) return group;

    const tail = isWhole(host) ? host : host.splitAt(host.items.length - length);
    for (const guest of guests) {
      tail.gasWeight = Math.max(tail.gasWeight, guest.gasWeight);
      guest.cutAt(guest.items.length - length, tail);
    }
    this.changed = true;
    return [tail, ...group.filter((block) => block !== host && block.next !== tail)];
  }
}

function groupBy(blocks: readonly MachineBlock[], keyOf: (block: MachineBlock) => number): MachineBlock[][] {
  const groups = new Map<number, MachineBlock[]>();
  for (const block of blocks) {
    const key = keyOf(block);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [block]);
    else group.push(block);
  }
  return [...groups.values()];
}
