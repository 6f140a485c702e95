import { type Aliases, slotsMayCoincide } from "../../analysis/aliases";
import { boundPhiBits } from "../../analysis/known-bits";
import { type Location, areasWrittenBy, memoryWrittenBy, wordAccessedBy } from "../../analysis/locations";
import { Loops } from "../../analysis/loops";
import { Effect, invalidatedBy } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import { type Value, effectsOf } from "../../ir/value";

/** What reading a place would give. */
interface Content {
  /** `mload`, `sload` or `tload`. */
  readonly read: Op;
  readonly location: Location;
  readonly value: Value;
}

/** The oldest are forgotten beyond this, which keeps each instruction's cost constant. */
const MOST_CONTENTS = 24;
const NOTHING: readonly Content[] = [];

/** Follows what memory and storage are known to hold, through blocks that come in a topological order. */
export class KnownState {
  /** Never changed in place, so that blocks can share one list. */
  private contents = NOTHING;
  private readonly atExit: (readonly Content[] | undefined)[];
  private readonly loops: Loops;

  constructor(
    private readonly fn: IrFunction,
    private readonly aliases: Aliases,
  ) {
    this.loops = new Loops(fn);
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

  find(read: Op, location: Location): Value | null {
    return findIn(this.contents, read, location);
  }

  record(read: Op, location: Location, value: Value): void {
    const contents = this.contents.slice(this.contents.length < MOST_CONTENTS ? 0 : 1);
    contents.push({ read, location, value });
    this.contents = contents;
  }

  forgetChangedBy(instruction: Value): void {
    const changed = invalidatedBy(effectsOf(instruction));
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
      for (const from of forward) {
        const value = findIn(this.atExit[from.id] ?? NOTHING, read, location);
        if (value === null) break;
        values.push(value);
      }
      if (values.length < forward.length) continue;
      if (values.every((value) => value === content.value)) {
        shared.push(content);
      } else if (read === Op.SLoad && !isHeader) {
        const phi = this.fn.newValue(Op.Phi, values, block, null);
        phi.bits = boundPhiBits(phi);
        block.phis.push(phi);
        shared.push({ read, location, value: phi });
      }
    }
    this.contents = shared;
  }
}

function findIn(contents: readonly Content[], read: Op, location: Location): Value | null {
  for (let i = contents.length - 1; i >= 0; i--) {
    const content = contents[i];
    if (content.read === read && location.equals(content.location)) return content.value;
  }
  return null;
}
