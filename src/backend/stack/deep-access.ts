import type { Step } from "../../evm/literals";
import { Opcode, STACK_LIMIT, STACK_REACH } from "../../evm/opcodes";
import type { Constants } from "../../ir/constants";
import { keccak256Word } from "../../support/keccak";
import { WORD_BYTES } from "../../support/word";
import { type Item, MachineBlock, itemOfStep, pushLabel } from "../machine";

/** The deepest access that a routine can make at once, under its return address. */
const DIRECT_DEPTH = STACK_REACH - 1;
/** Each level parks one word of the stack and its own return address. */
const BYTES_PER_LEVEL = 2 * WORD_BYTES;
export const GREATEST_AREA = STACK_LIMIT * BYTES_PER_LEVEL;

/**
 * Subroutines that do `DUPn` and `SWAPn` for any n, in any program. The routine for n parks one word in memory, calls
 * the routine for n - 1, and fetches the word back. Nothing else runs meanwhile, so recursion does no harm.
 *
 * The words are parked in a reserved area if the program respects one. If not, they go at the very end of memory,
 * which is first grown unless it holds only zeros there, and are wiped afterwards. So memory reads the same before
 * and after, and a loop of deep accesses grows it only once.
 */
export class DeepAccessRoutines {
  private readonly levels: [dup: MachineBlock[], swap: MachineBlock[]] = [[], []];
  private readonly entries = new Map<MachineBlock, MachineBlock>();
  /** How much of the reserved area they use. */
  areaSize = 0;

  constructor(
    private readonly constants: Constants,
    private readonly area: number | null,
  ) {}

  /** Jump to it with the return address on top. */
  entry(isSwap: boolean, depth: number): MachineBlock {
    const levels = this.levels[Number(isSwap)];
    const count = depth - DIRECT_DEPTH;
    if (levels.length === 0) levels.push(this.direct(isSwap));
    while (levels.length <= count) levels.push(this.parking(isSwap, levels.length, levels[levels.length - 1]));
    if (this.area !== null) {
      this.areaSize = Math.max(this.areaSize, count * BYTES_PER_LEVEL);
      return levels[count];
    }
    if (!this.entries.has(levels[count])) this.entries.set(levels[count], this.clearing(count, levels[count]));
    return this.entries.get(levels[count])!;
  }

  private direct(isSwap: boolean): MachineBlock {
    const access = isSwap ? [Opcode.SWAP1, Opcode.SWAP1 + DIRECT_DEPTH] : [Opcode.DUP1 + DIRECT_DEPTH];
    return block(this.code([...access, Opcode.SWAP1, Opcode.JUMP]), null);
  }

  private parking(isSwap: boolean, level: number, inner: MachineBlock): MachineBlock {
    const returnWord = 2 * level - 2;
    const parkedWord = 2 * level - 1;
    const back = block(
      this.code([...this.load(parkedWord), Opcode.SWAP1, ...this.load(returnWord), Opcode.JUMP]),
      null,
    );
    // A swap keeps its own operand on top, and parks the word under it.
    const park = [...this.store(returnWord), ...(isSwap ? [Opcode.SWAP1] : []), ...this.store(parkedWord)];
    return block([...this.code(park), pushLabel(back, null)], inner);
  }

  /** Grows memory by the size of the area, unless its last bytes are all zero already. */
  private clearing(levels: number, inner: MachineBlock): MachineBlock {
    const bytes = levels * BYTES_PER_LEVEL;
    const size = BigInt(bytes);
    // An odd address, which the validator will not take for one of the program's own.
    const haveEnough = [size - 1n, Opcode.MLOAD, Opcode.POP];
    const isClear = [
      size,
      Opcode.DUP1,
      Opcode.MSIZE,
      Opcode.SUB,
      Opcode.KECCAK256,
      keccak256Word(new Uint8Array(bytes)),
      Opcode.EQ,
    ];
    const touchLastWord = [
      size,
      Opcode.MUL,
      size - BigInt(WORD_BYTES),
      Opcode.MSIZE,
      Opcode.ADD,
      Opcode.SUB,
      Opcode.MLOAD,
      Opcode.POP,
    ];
    return block(this.code([...haveEnough, ...isClear, ...touchLastWord]), inner);
  }

  private store(word: number): Step[] {
    return [...this.address(word), Opcode.MSTORE];
  }

  private load(word: number): Step[] {
    const wipe = this.area === null ? [0n, ...this.store(word)] : [];
    return [...this.address(word), Opcode.MLOAD, ...wipe];
  }

  private address(word: number): Step[] {
    if (this.area !== null) return [BigInt(this.area + word * WORD_BYTES)];
    return [BigInt((word + 1) * WORD_BYTES), Opcode.MSIZE, Opcode.SUB];
  }

  private code(steps: readonly Step[]): Item[] {
    return steps.map((step) => itemOfStep(step, null, this.constants));
  }
}

function block(items: Item[], next: MachineBlock | null): MachineBlock {
  const made = new MachineBlock(null, 0);
  made.items = items;
  made.next = next;
  return made;
}
