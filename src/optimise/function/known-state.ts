import { type Aliases, slotsMayCoincide } from "../../analysis/aliases";
import { boundPhiBits } from "../../analysis/known-bits";
import { type Location, areasWrittenBy, memoryWrittenBy, wordAccessedBy } from "../../analysis/locations";
import type { Loops } from "../../analysis/loops";
import { Effect, invalidatedBy } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import { type Value, effectsOf } from "../../ir/value";

/** What reading a place would give. */
export interface Content {
  /** `mload`, `sload` or `tload`. */
  readonly read: Op;
  readonly location: Location;
  readonly value: Value;
  /** Whether it was stored on every path, and the gas has not been looked at since. */
  readonly isStored: boolean;
}

/**
 * The oldest are forgotten beyond this, which keeps each instruction's cost constant. Each kind of read has as many,
 * so that cheap words of memory do not push out dear ones of storage.
 */
const MOST_CONTENTS = 24;
const NOTHING: readonly Content[] = [];

/** Follows what memory and storage are known to hold, through blocks that come in a topological order. */
export class KnownState {
  /** Never changed in place, so that blocks can share one list. */
  private contents = NOTHING;
  private readonly atExit: (readonly Content[] | undefined)[];

  constructor(
    private readonly fn: IrFunction,
    private readonly aliases: Aliases,
    private readonly loops: Loops,
  ) {
    this.atExit = new Array<readonly Content[] | undefined>(fn.blocks.length);
  }

  enter(block: Block): void {
    const { predecessors } = block;
    const forward = predecessors.length > 1 ? predecessors.filter((from) => from.id < block.id) : predecessors;
    this.contents = (forward.length > 0 && this.atExit[forward[0].id]) || NOTHING;
    if (predecessors.length <= 1 || this.contents.length === 0) return;
    const isHeader = forward.length < predecessors.length;
    if (forward.length > 1) this.meet(block, forward, isHeader);
    if (!isHeader) return;
    for (const { instructions } of this.loops.of(block)!.blocks) {
      for (let i = 0; i < instructions.length && this.contents.length > 0; i++) this.forgetChangedBy(instructions[i]);
    }
  }

  leave(block: Block): void {
    this.atExit[block.id] = this.contents;
  }

  find(read: Op, location: Location): Content | null {
    return findIn(this.contents, read, location);
  }

  record(read: Op, location: Location, value: Value, isStored: boolean): void {
    const contents = this.contents.slice();
    if (contents.length >= MOST_CONTENTS) {
      const alike = contents.filter((content) => content.read === read);
      if (alike.length >= MOST_CONTENTS) contents.splice(contents.indexOf(alike[0]), 1);
    }
    contents.push({ read, location, value, isStored });
    this.contents = contents;
  }

  forgetChangedBy(instruction: Value): void {
    const effects = effectsOf(instruction);
    if (effects & Effect.SeesGas) this.contents = this.contents.map((content) => ({ ...content, isStored: false }));
    const changed = invalidatedBy(effects);
    if (changed === Effect.None || this.contents.length === 0) return;
    const { aliases } = this;
    const slot = instruction.op === Op.SStore || instruction.op === Op.TStore ? wordAccessedBy(instruction) : null;
    const written = memoryWrittenBy(instruction);
    const areas = written === null ? areasWrittenBy(instruction) : 0;
    this.contents = this.contents.filter(({ read, location }) => {
      if (!(OPS[read].effects & changed)) return true;
      if (read !== Op.MLoad) return slot !== null && !slotsMayCoincide(slot, location);
      return written !== null ? !aliases.mayOverwrite(written, location) : !aliases.mayOverwriteAreas(areas, location);
    });
  }

  /** Keeps what all predecessors know. A storage slot that they know differently is worth a phi. */
  private meet(block: Block, forward: readonly Block[], isHeader: boolean): void {
    const shared: Content[] = [];
    for (const content of this.contents) {
      const { read, location } = content;
      const values: Value[] = [];
      let isStored = true;
      for (const from of forward) {
        const found = findIn(this.atExit[from.id] ?? NOTHING, read, location);
        if (found === null || found.location.area !== location.area) break;
        values.push(found.value);
        isStored &&= found.isStored;
      }
      if (values.length < forward.length) continue;
      if (values.every((value) => value === content.value)) {
        shared.push(isStored === content.isStored ? content : { ...content, isStored });
      } else if (read === Op.SLoad && !isHeader) {
        const phi = this.fn.newValue(Op.Phi, values, block, null);
        phi.bits = boundPhiBits(phi);
        block.phis.push(phi);
        shared.push({ read, location, value: phi, isStored });
      }
    }
    this.contents = shared;
  }
}

function findIn(contents: readonly Content[], read: Op, location: Location): Content | null {
  for (let i = contents.length - 1; i >= 0; i--) {
    const content = contents[i];
    if (content.read === read && location.equals(content.location)) return content;
  }
  return null;
}
