import { JumpKind, type Bytecode } from "../../backend/bytecode";
import { immediateSize, Opcode, opcodeInfo } from "../../evm/opcodes";
import { bytesToBigInt } from "../../support/bytes";
import { lowMask } from "../../support/word";
import { ANY_WORD, exactly, isExact, type Interval } from "./interval";
import { CALLERS_WORD, Machine, memoryCost } from "./machine";

/** Beyond these the search gives up, and there is no bound. */
const STEP_LIMIT = 200_000;
const BRANCH_DEPTH_LIMIT = 500;

const HALTS = [Opcode.STOP, Opcode.RETURN, Opcode.REVERT, Opcode.INVALID, Opcode.SELFDESTRUCT];

/** Where to start, and what is known there. */
export interface Entry {
  readonly offset: number;
  readonly selector?: bigint;
}

/**
 * Bounds the gas that code can use, by running every path with intervals for words. The bound is Infinity for a
 * call, a creation, a loop whose length is not known, and memory whose extent is not known. A path that ends in
 * `INVALID`, which takes all the gas there is, counts up to that instruction.
 */
export class GasBounds {
  private readonly labels = new Set<bigint>();
  private readonly returns = new Set<number>();
  /** The offsets of operands that are filled in after compilation. */
  private readonly holes: Set<number>;

  constructor(private readonly code: Bytecode) {
    const { bytes } = code;
    for (let at = 0, index = 0; at < code.codeSize; at += 1 + immediateSize(bytes[at]), index++) {
      if (bytes[at] === Opcode.JUMPDEST) this.labels.add(BigInt(at));
      if (code.jumps[index] === JumpKind.OutOf) this.returns.add(at);
    }
    this.holes = new Set([...code.linkReferences, ...code.immutableReferences].map((hole) => hole.offset));
    // A library begins by pushing its own address.
    if (bytes[0] === Opcode.PUSH0 + 20) this.holes.add(1);
  }

  from(entry: Entry): number {
    const search: Search = { entry, steps: 0, memoryEnd: 0, known: new Map(), branchesOnPath: new Set() };
    return this.run(entry.offset, new Machine(), search) + memoryCost(search.memoryEnd);
  }

  /** The most that the paths from `at` cost, apart from memory growth. */
  private run(at: number, machine: Machine, search: Search): number {
    const { bytes } = this.code;
    let gas = 0;
    while (gas < Infinity && at < bytes.length) {
      const opcode: Opcode = bytes[at];
      const info = opcodeInfo(opcode);
      if (!info || ++search.steps > STEP_LIMIT) return Infinity;
      let next = at + 1 + immediateSize(opcode);
      if (opcode === Opcode.JUMP || opcode === Opcode.JUMPI) {
        gas += info.gas;
        const target = machine.pop();
        const condition = opcode === Opcode.JUMP ? exactly(1n) : machine.pop();
        if (target === CALLERS_WORD && this.returns.has(at)) break;
        if (condition.high > 0n) {
          if (!isExact(target)) return Infinity;
          // A jump to anything but a label fails, as `INVALID` does.
          const destination = this.labels.has(target.low) ? Number(target.low) : bytes.length;
          if (condition.low === 0n) return gas + this.branch(at, destination, machine, search);
          next = destination;
        }
      } else if (opcode >= Opcode.PUSH0 && opcode <= Opcode.PUSH32) {
        gas += info.gas;
        machine.push(this.holes.has(at + 1) ? ANY_WORD : exactly(bytesToBigInt(bytes.subarray(at + 1, next))));
      } else if (opcode === Opcode.CALLDATALOAD || opcode === Opcode.CALLDATASIZE) {
        gas += info.gas;
        machine.push(calldata(search.entry, opcode === Opcode.CALLDATALOAD ? machine.pop() : undefined));
      } else {
        gas += machine.execute(opcode);
        search.memoryEnd = Math.max(search.memoryEnd, machine.memoryEnd);
        if (search.memoryEnd === Infinity) return Infinity;
        if (HALTS.includes(opcode)) break;
      }
      at = next;
    }
    return gas;
  }

  private branch(at: number, destination: number, machine: Machine, search: Search): number {
    const state = `${at} ${machine.fingerprint()}`;
    const known = search.known.get(state);
    if (known !== undefined) return known;
    const place = `${at} ${machine.callContext((word) => this.labels.has(word))}`;
    const { branchesOnPath } = search;
    if (branchesOnPath.has(place) || branchesOnPath.size > BRANCH_DEPTH_LIMIT) return Infinity;

    branchesOnPath.add(place);
    let gas = this.run(destination, machine.copy(), search);
    if (gas < Infinity) gas = Math.max(gas, this.run(at + 1, machine, search));
    branchesOnPath.delete(place);
    search.known.set(state, gas);
    return gas;
  }
}

interface Search {
  readonly entry: Entry;
  steps: number;
  /** The furthest that any path reaches into memory. */
  memoryEnd: number;
  /** The cost onwards from each undecided branch, by the state there. */
  readonly known: Map<string, number>;
  /** Meeting one of these again means a loop. */
  readonly branchesOnPath: Set<string>;
}

/** The word at `offset`, or without one the size. */
function calldata({ selector }: Entry, offset: Interval | undefined): Interval {
  if (selector === undefined) return ANY_WORD;
  if (!offset) return { low: 4n, high: lowMask(64) };
  return offset.high === 0n ? { low: selector << 224n, high: (selector << 224n) | lowMask(224) } : ANY_WORD;
}
