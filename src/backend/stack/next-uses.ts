import type { Loops } from "../../analysis/loops";
import type { IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";
import type { Trees } from "./trees";

/** Says how soon each value is needed, counting trees in the order of the blocks. */
export class NextUses {
  /** By the id of a root. */
  private readonly times: number[];
  /** By value id, in rising order. */
  private readonly uses: number[][];

  /** @param roots By block id. */
  constructor(fn: IrFunction, loops: Loops, trees: Trees, roots: readonly (readonly Value[])[]) {
    const times = (this.times = new Array<number>(fn.valueCount).fill(0));
    const uses = (this.uses = Array.from({ length: fn.valueCount }, (): number[] => []));
    const ends: number[] = [];
    let now = 0;
    for (const own of roots) {
      for (const root of own) times[root.id] = now++;
      ends.push(now++);
    }

    for (const block of fn.blocks) {
      const note = (value: Value, time: number): void => {
        if (value.id < 0) return;
        if (trees.isInner(value)) return value.args.forEach((argument) => note(argument, time));
        uses[value.id].push(time);
        // The next round of a loop needs it again.
        for (let loop = loops.of(block); loop !== null && !loops.contains(loop, value.block!); loop = loop.parent)
          uses[value.id].push(ends[loop.blocks[loop.blocks.length - 1].id]);
      };
      for (const root of roots[block.id]) for (const argument of root.args) note(argument, times[root.id]);
      if (!roots[block.id].includes(block.exit)) for (const argument of block.exit.args) note(argument, ends[block.id]);
      for (const next of block.successors)
        for (const { args } of next.phis) note(args[next.predecessors.indexOf(block)], ends[block.id]);
    }
    for (const list of uses) list.sort((a, b) => a - b);
  }

  /** When the value is next needed, from the start of this tree on. */
  of(value: Value, root: Value): number {
    const now = this.times[root.id];
    return this.uses[value.id].find((time) => time >= now) ?? Infinity;
  }
}
