import { Opcode, opcodeInfo } from "../../evm/opcodes";
import { ANY_WORD, isExact, resultOf, type Interval } from "./interval";

/** Memory beyond this costs more than any block's gas. */
const MEMORY_LIMIT = 1n << 32n;
const COLD_ACCOUNT = 2600;
const COLD_SLOT = 2100;
const NEW_SLOT = 20000;
const NEW_ACCOUNT = 25000;

/** A word that was on the stack before the code started, such as a function's return address. */
export const CALLERS_WORD: Interval = { ...ANY_WORD };

/** What is known of the stack and of memory at one point of one path. */
export class Machine {
  /** Where the memory that this path has touched may end. */
  memoryEnd = 0;

  constructor(
    private readonly stack: Interval[] = [],
    private readonly words = new Map<bigint, Interval>(),
  ) {}

  copy(): Machine {
    return new Machine(this.stack.slice(), new Map(this.words));
  }

  push(value: Interval): void {
    this.stack.push(value);
  }

  pop(): Interval {
    return this.stack.pop() ?? CALLERS_WORD;
  }

  /** Equal for machines from which the same paths lead on. */
  fingerprint(): string {
    const text = (value: Interval): string =>
      value === CALLERS_WORD ? "c" : value === ANY_WORD ? "" : `${value.low.toString(32)}-${value.high.toString(32)}`;
    return `${this.stack.map(text)}|${[...this.words].map(([address, value]) => `${address}=${text(value)}`)}`;
  }

  /** The stack with all but its code addresses blanked, which tells one call of a function from another. */
  callContext(isLabel: (word: bigint) => boolean): string {
    return this.stack.map((value) => (isExact(value) && isLabel(value.low) ? value.low : "")).join();
  }

  /** Runs an instruction other than a push or a jump. Gives the most that it costs, apart from memory growth. */
  execute(opcode: Opcode): number {
    const { inputs, outputs, gas } = opcodeInfo(opcode)!;
    const { stack } = this;
    while (stack.length < inputs) stack.unshift(CALLERS_WORD);
    const deepest = stack.length - inputs;
    if (opcode >= Opcode.DUP1 && opcode < Opcode.SWAP1) stack.push(stack[deepest]);
    else if (opcode >= Opcode.SWAP1 && opcode < Opcode.LOG0)
      [stack[deepest], stack[stack.length - 1]] = [stack[stack.length - 1], stack[deepest]];
    else {
      const operands = stack.splice(deepest).reverse();
      if (outputs > 0) stack.push(opcode === Opcode.MLOAD ? this.load(operands[0]) : resultOf(opcode, operands));
      return this.worstCost(opcode, operands, gas);
    }
    return gas;
  }

  /** Prices are those of the newest fork with nothing warm, which no older fork exceeds. */
  private worstCost(opcode: Opcode, [a, b, c, d]: Interval[], least: number): number {
    switch (opcode) {
      case Opcode.EXP:
        return least + 50 * Math.ceil(b.high.toString(16).length / 2);
      case Opcode.KECCAK256:
        return least + 6 * wordCount(this.touch(a, b.high));
      case Opcode.MLOAD:
        this.touch(a, 32n);
        return least;
      case Opcode.MSTORE:
      case Opcode.MSTORE8: {
        const size = this.overwrite(a, opcode === Opcode.MSTORE ? 32n : 1n);
        if (size === 32 && isExact(a) && b !== ANY_WORD) this.words.set(a.low, b);
        return least;
      }
      case Opcode.CALLDATACOPY:
      case Opcode.CODECOPY:
      case Opcode.RETURNDATACOPY:
        return least + 3 * wordCount(this.overwrite(a, c.high));
      case Opcode.MCOPY:
        this.touch(b, c.high);
        return least + 3 * wordCount(this.overwrite(a, c.high));
      case Opcode.EXTCODECOPY:
        return COLD_ACCOUNT + 3 * wordCount(this.overwrite(b, d.high));
      case Opcode.LOG0:
      case Opcode.LOG1:
      case Opcode.LOG2:
      case Opcode.LOG3:
      case Opcode.LOG4:
        return least + 8 * this.touch(a, b.high);
      case Opcode.RETURN:
      case Opcode.REVERT:
        this.touch(a, b.high);
        return least;
      case Opcode.SLOAD:
        return COLD_SLOT;
      case Opcode.SSTORE:
        return COLD_SLOT + NEW_SLOT;
      case Opcode.BALANCE:
      case Opcode.EXTCODESIZE:
      case Opcode.EXTCODEHASH:
        return COLD_ACCOUNT;
      case Opcode.SELFDESTRUCT:
        return least + COLD_ACCOUNT + NEW_ACCOUNT;
      case Opcode.CALL:
      case Opcode.CALLCODE:
      case Opcode.DELEGATECALL:
      case Opcode.STATICCALL:
      case Opcode.CREATE:
      case Opcode.CREATE2:
        return Infinity;
      default:
        return least;
    }
  }

  private load(address: Interval): Interval {
    return (isExact(address) && this.words.get(address.low)) || ANY_WORD;
  }

  /** Gives the size back, as a number. */
  private touch(address: Interval, size: bigint): number {
    const end = size === 0n ? 0n : address.high + size;
    this.memoryEnd = Math.max(this.memoryEnd, end > MEMORY_LIMIT ? Infinity : Number(end));
    return Number(size);
  }

  private overwrite(address: Interval, size: bigint): number {
    for (const known of this.words.keys())
      if (known + 32n > address.low && known < address.high + size) this.words.delete(known);
    return this.touch(address, size);
  }
}

export function memoryCost(end: number): number {
  const words = wordCount(end);
  return 3 * words + Math.floor((words * words) / 512);
}

function wordCount(bytes: number): number {
  return Math.ceil(bytes / 32);
}
