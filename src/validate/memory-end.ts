import { Op } from "../ir/op";
import { assert } from "../support/errors";
import { keccak256Word } from "../support/keccak";
import { WORD_BYTES } from "../support/word";
import { JUNK, type Terms } from "./terms";

/** How far from either end of memory the back end may reach: a few words for each word of the stack. */
const REACH = 1 << 18;
/** Stands for the size of memory in sums, in which all other numbers are too small to add up to it. */
const SIZE = 2 ** 48;
const DEEPEST_ADDRESS = 8;

/**
 * The end of memory, where code beside unsafe assembly parks words for a few instructions.
 *
 * The program cannot tell, provided that words go only where memory is known to be zero, and are zero again before
 * the next instruction of the IR. Bytes are known to be zero if memory has just grown by them, or if their hash has
 * been compared with that of zeros. An address may depend on that comparison, and is then worked out for both answers.
 */
export class MemoryEnd {
  /** Whether the code has begun to look for room, and not yet wiped all that it parked. */
  isBusy = false;
  /** The term that `MSIZE` gives, or `JUNK` if the code has not asked since the last instruction of the IR. */
  private size = JUNK;
  private leastSize = 0;
  /** How many bytes at the end are zero, but for what is parked in them. */
  private zeros = 0;
  /** By their distance from the end. */
  private readonly parked = new Map<number, number>();
  /** The term that is 1 if the last `hashedBytes` are zero, and 0 otherwise. */
  private isClear = JUNK;
  private hashedBytes = 0;
  private readonly hashesOfZeros = new Map<number, bigint>();

  constructor(private readonly terms: Terms) {}

  /** The program is about to act, or the path ends. */
  release(): void {
    this.leastSize = 0;
    this.isBusy = false;
    if (this.size !== JUNK) this.forgetSize();
  }

  /** Notes a load from a fixed address, which grows memory to hold it. False if that may cost too much. */
  touch(address: number): boolean {
    if (address < 0 || address > REACH) return false;
    if (this.size !== JUNK) this.forgetSize();
    this.leastSize = Math.max(this.leastSize, address + WORD_BYTES);
    return true;
  }

  measure(): number {
    this.isBusy = true;
    return this.size === JUNK ? (this.size = this.terms.atom()) : this.size;
  }

  /** `JUNK` unless it is the hash of the last bytes of memory. */
  hash(address: number, length: number): number {
    if (length <= 0 || length > this.leastSize || this.parked.size > 0) return JUNK;
    if (this.distanceOf(address, false) !== length || this.distanceOf(address, true) !== length) return JUNK;
    if (!this.hashesOfZeros.has(length)) this.hashesOfZeros.set(length, keccak256Word(new Uint8Array(length)));
    const { terms } = this;
    const hash = terms.atom();
    this.isClear = terms.apply(Op.Eq, hash, terms.words.termOf(this.hashesOfZeros.get(length)!), 0);
    this.hashedBytes = length;
    return hash;
  }

  /** Undefined unless the address is near the end. */
  load(address: number): number | undefined {
    const ifDirty = this.distanceOf(address, false);
    const ifClear = this.distanceOf(address, true);
    if (ifDirty === ifClear && this.isRoom(ifDirty)) return this.parked.get(ifDirty) ?? 0;
    const isNear = (distance: number): boolean =>
      distance % WORD_BYTES === 0 && distance >= -REACH && distance <= this.leastSize;
    if (!isNear(ifDirty) || !isNear(ifClear)) return undefined;
    const growthFor = (distance: number): number => Math.max(0, WORD_BYTES - distance);
    const zeros = Math.min(
      this.zeros + growthFor(ifDirty),
      Math.max(this.zeros, this.hashedBytes) + growthFor(ifClear),
    );
    this.forgetSize();
    this.measure();
    this.zeros = zeros;
    return JUNK;
  }

  /** False unless the address is in the zeros at the end. */
  store(address: number, term: number): boolean {
    const distance = this.distanceOf(address, false);
    if (distance !== this.distanceOf(address, true) || !this.isRoom(distance)) return false;
    if (term === 0) this.parked.delete(distance);
    else this.parked.set(distance, term);
    this.isBusy = this.parked.size > 0;
    return true;
  }

  private forgetSize(): void {
    assert(this.parked.size === 0, "a word that was parked at the end of memory has not been wiped");
    this.size = this.isClear = JUNK;
    this.zeros = this.hashedBytes = 0;
  }

  private isRoom(distance: number): boolean {
    return distance > 0 && distance <= this.zeros && distance % WORD_BYTES === 0;
  }

  /** How far below the end an address is, given the comparison's answer. Huge or NaN for any other address. */
  private distanceOf(address: number, isClear: boolean): number {
    return SIZE - this.evaluate(address, isClear, DEEPEST_ADDRESS);
  }

  private evaluate(term: number, isClear: boolean, depth: number): number {
    if (term >= 0) return term <= REACH ? term : NaN;
    if (term === JUNK || depth === 0) return NaN;
    if (term === this.size) return SIZE;
    if (term === this.isClear) return Number(isClear);
    const { terms } = this;
    const op = terms.opOf(term);
    if (op !== Op.Add && op !== Op.Sub && op !== Op.Mul && op !== Op.IsZero) return NaN;
    const a = this.evaluate(terms.operandOf(term, 0), isClear, depth - 1);
    if (op === Op.IsZero) return Math.abs(a) <= REACH ? Number(a === 0) : NaN;
    const b = this.evaluate(terms.operandOf(term, 1), isClear, depth - 1);
    const result = op === Op.Add ? a + b : op === Op.Sub ? a - b : a * b;
    return Math.abs(result) <= (op === Op.Mul ? REACH : 2 * SIZE) ? result : NaN;
  }
}
