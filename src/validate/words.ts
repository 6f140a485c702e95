import type { Value } from "../ir/value";

/** A word below this is its own term. */
const SMALL_LIMIT = 1 << 30;
const BIG_SMALL_LIMIT = BigInt(SMALL_LIMIT);

/** Gives each constant a term that is not negative, the same whether it comes from the IR or from a `PUSH`. */
export class Words {
  private readonly large: bigint[] = [];
  private readonly byDigits = new Map<string, number>();
  private readonly byValue = new Map<Value, number>();
  /** By a hash of the bytes, the last long `PUSH` that had it. Making a bigint costs more than comparing bytes. */
  private readonly pushes = new Map<number, { readonly data: Uint8Array; readonly term: number }>();

  termOf(word: bigint): number {
    if (word < BIG_SMALL_LIMIT) return Number(word);
    const digits = word.toString(16);
    let term = this.byDigits.get(digits);
    if (term === undefined) this.byDigits.set(digits, (term = SMALL_LIMIT + this.large.push(word) - 1));
    return term;
  }

  wordOf(term: number): bigint {
    return term < SMALL_LIMIT ? BigInt(term) : this.large[term - SMALL_LIMIT];
  }

  ofConstant(constant: Value): number {
    let term = this.byValue.get(constant);
    if (term === undefined) this.byValue.set(constant, (term = this.termOf(constant.word)));
    return term;
  }

  ofBytes(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0;
    for (let i = start; i < end; i++) hash = (Math.imul(hash, 257) + bytes[i]) & (SMALL_LIMIT - 1);
    const known = this.pushes.get(hash);
    if (known?.data.length === end - start && holdsAt(bytes, start, known.data)) return known.term;
    let word = 0n;
    for (let i = start; i < end; i++) word = (word << 8n) | BigInt(bytes[i]);
    const term = this.termOf(word);
    this.pushes.set(hash, { data: bytes.subarray(start, end), term });
    return term;
  }
}

export function holdsAt(bytes: Uint8Array, offset: number, part: Uint8Array): boolean {
  for (let i = 0; i < part.length; i++) if (bytes[offset + i] !== part[i]) return false;
  return true;
}
