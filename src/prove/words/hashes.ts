/** Hashes, as functions that have no collisions. */
import { ripemd160 } from "@noble/hashes/legacy";
import { sha256 } from "@noble/hashes/sha2";
import { bigIntToBytes, bytesToBigInt, concatBytes } from "../../support/bytes";
import { keccak256 } from "../../support/keccak";
import type { Model } from "../smt/model";
import { replacing } from "../smt/substitute";
import { type FreeSymbol, linearOf, type Range, type Term } from "../smt/term";
import { type Terms, Undecided } from "../smt/terms";
import { type Bytes, constantBytes, listedWords } from "./bytes";
import type { Fields } from "./fields";
import type { Opaque } from "./opaque";
import { ADDRESS, HASH, HASH_DISTANCE, SIZE } from "./ranges";

export type Algorithm = "keccak" | "sha" | "ripemd";

const ALGORITHMS: Record<Algorithm, { range: Range; run: (data: Uint8Array) => Uint8Array }> = {
  keccak: { range: HASH, run: keccak256 },
  sha: { range: HASH, run: sha256 },
  ripemd: { range: ADDRESS, run: ripemd160 },
};

/** A hash together with what it is of. */
export interface Hashed {
  readonly algorithm: Algorithm;
  readonly value: Term;
  readonly size: Term;
  /** If the size is constant, all the input, with the bytes that fill no word first. Else only its last word. */
  readonly words: readonly Term[];
  /** If the size is not constant: the byte of the input at `Hashes.position`. */
  readonly byte?: Term;
}

const LONGEST_IN_WORDS = 2048n;
/** How many bytes of two inputs are said to be equal when their hashes are. */
const BYTES_COMPARED = 64;
/** A constant slot is recognised as an element or entry of a variable in the first slots, with a small key. */
const [SLOTS_TRIED, KEYS_TRIED] = [64, 16];

export class Hashes {
  private readonly position: Term;
  private readonly shapes = new Map<FreeSymbol, { algorithm: Algorithm; size: number }>();
  /** Those whose size is not constant, by their content and by their symbol. */
  private readonly varying = new Map<string | FreeSymbol, Hashed>();
  /** Those of constants, by their value over `HASH_DISTANCE`. */
  private readonly known = new Map<bigint, Hashed>();
  /** Likewise, the constant slots that have been taken to be no hash. */
  private readonly anonymous = new Set<bigint>();
  private hasTriedSlots = false;

  constructor(
    private readonly t: Terms,
    private readonly opaque: Opaque,
    private readonly fields: Fields,
  ) {
    this.position = t.apply(t.symbol("position", SIZE, true));
  }

  /** @param rounds The counters of the loops that the input may depend on. */
  ofBytes(algorithm: Algorithm, input: Bytes, rounds: readonly Term[]): Term {
    const { t, position } = this;
    const { size } = input;
    if (size.isConstant && size.value <= LONGEST_IN_WORDS) {
      const words = spansOf(Number(size.value)).map(([start, count]) => input.read(t.of(start), count));
      return this.ofWords(algorithm, words, Number(size.value));
    }
    const byte = t.paths.under(t.less(position, size), () => input.read(position, 1)) ?? t.zero;
    const key = `${algorithm} ${size.id} ${byte.id}`;
    if (!this.varying.has(key)) {
      const last = t.knows(t.atLeast(size, 32)) ? input.read(t.sub(size, 32), 32) : undefined;
      const symbol = t.symbol(algorithm, ALGORITHMS[algorithm].range);
      const counters = rounds.filter(({ birth }) => birth <= Math.max(size.birth, byte.birth));
      const hashed = { algorithm, value: t.apply(symbol, counters), size, words: last ? [last] : [], byte };
      this.varying.set(key, hashed).set(symbol, hashed);
    }
    return this.varying.get(key)!.value;
  }

  ofWords(algorithm: Algorithm, words: readonly Term[], size = 32 * words.length): Term {
    const { t } = this;
    const value = this.opaque.apply(`${algorithm}${size}`, ALGORITHMS[algorithm].range, words, {
      build: (words) => this.ofWords(algorithm, words, size),
      compute: (values) => digest(algorithm, inputOf(values, size)),
    });
    if (!value.isConstant) this.shapes.set(value.symbol!, { algorithm, size });
    else if (this.anonymous.has(value.value / HASH_DISTANCE))
      throw new Undecided("a slot is given as a constant in one place, and computed in another", true);
    else {
      // On a path that is never taken a constant may be no word, and it is hashed as the word that it wraps to.
      const wrapped = spansOf(size).map(([, count], i) => t.of(BigInt.asUintN(8 * count, words[i].value)));
      this.known.set(value.value / HASH_DISTANCE, { algorithm, value, size: t.of(size), words: wrapped });
    }
    return value;
  }

  /** Makes the hash of a text known, so that a constant is recognised as that hash. */
  learnText(text: Uint8Array): void {
    if (text.length <= LONGEST_IN_WORDS) this.ofBytes("keccak", constantBytes(this.t, this.fields, text), []);
  }

  hashedBy(term: Term): Hashed | undefined {
    if (term.isConstant) {
      const known = this.known.get(term.value / HASH_DISTANCE);
      return known?.value === term ? known : undefined;
    }
    const shape = term.symbol && this.shapes.get(term.symbol);
    if (shape) return { algorithm: shape.algorithm, value: term, size: this.t.of(shape.size), words: term.args };
    const varying = term.symbol && this.varying.get(term.symbol);
    return varying?.value === term ? varying : undefined;
  }

  /** The hash that a slot lies just after, if any. */
  baseOf(slot: Term): Hashed | undefined {
    const { atoms, factors, constant } = linearOf(slot);
    for (const [i, atom] of atoms.entries()) if (factors[i] === 1n && this.hashedBy(atom)) return this.hashedBy(atom);
    if (constant < HASH_DISTANCE) return undefined;
    const bucket = constant / HASH_DISTANCE;
    if (!this.known.has(bucket)) this.trySlots();
    if (!this.known.has(bucket)) this.anonymous.add(bucket);
    return this.known.get(bucket);
  }

  /** Whether two words are equal; two hashes are if their inputs are. */
  equal(a: Term, b: Term): Term {
    const { t } = this;
    const [first, second] = [this.hashedBy(a), this.hashedBy(b)];
    if (a === b || !first || !second || first.byte || second.byte) return t.equal(a, b);
    if (first.algorithm !== second.algorithm || first.size !== second.size) return t.false;
    return t.all(first.words.map((word, i) => this.equal(word, second.words[i])));
  }

  /** Laws of hashes that the model may break, for pairs that are not in `done` yet. */
  lemmas(model: Model, used: readonly Term[], done: Set<string>): Term[] {
    const hashes = used.flatMap((term) => this.hashedBy(term) ?? []);
    const lemmas: Term[] = [];
    hashes.forEach((hash, i) => {
      const value = model.valueOf(hash.value);
      const real = this.known.get((hash.byte ? value : this.realValue(model, hash)) / HASH_DISTANCE);
      const claimed = this.known.get(value / HASH_DISTANCE);
      for (const other of [...hashes.slice(0, i), ...(real ? [real] : []), ...(claimed ? [claimed] : [])]) {
        const pair = `${hash.value.id} ${other.value.id}`;
        if (done.has(pair) || !this.mayDisagree(model, hash, other)) continue;
        done.add(pair);
        lemmas.push(this.lawFor(hash, other));
      }
    });
    return lemmas;
  }

  /** Says that the input is as in the model, and what the hash then is. For a hash whose size is not constant. */
  pointOf(model: Model, hash: Hashed): { given: Term; result: Term } | undefined {
    const { t } = this;
    const size = model.valueOf(hash.size);
    if (size < 0n || size > LONGEST_IN_WORDS) return undefined;
    const bytes = Array.from({ length: Number(size) }, (_, i) => this.byteOf(hash, t.of(i)));
    const values = bytes.map((byte) => model.valueOf(byte));
    return {
      given: t.all([t.equal(hash.size, size), ...bytes.map((byte, i) => t.equal(byte, values[i]))]),
      result: t.equal(hash.value, digest(hash.algorithm, Uint8Array.from(values, Number))),
    };
  }

  private realValue(model: Model, { value }: Hashed): bigint {
    return value.symbol!.meaning!.compute(model.argumentsOf(value));
  }

  private mayDisagree(model: Model, a: Hashed, b: Hashed): boolean {
    const alike = (x: Term, y: Term): boolean => model.valueOf(x) === model.valueOf(y);
    const haveOneSize = a.algorithm === b.algorithm && alike(a.size, b.size);
    if (a.byte || b.byte) return haveOneSize || alike(a.value, b.value);
    return alike(a.value, b.value) !== (haveOneSize && a.words.every((word, i) => alike(word, b.words[i])));
  }

  private lawFor(a: Hashed, b: Hashed): Term {
    const { t } = this;
    const areEqual = t.equal(a.value, b.value);
    if (a.algorithm !== b.algorithm) return t.not(areEqual);
    if (!a.byte && !b.byte) return t.choice(this.equal(a.value, b.value), areEqual, t.not(areEqual));
    const agreeAt = (index: Term): Term =>
      t.implies(t.less(index, a.size), t.equal(this.byteOf(a, index), this.byteOf(b, index)));
    const first = Array.from({ length: BYTES_COMPARED }, (_, i) => agreeAt(t.of(i)));
    const haveOneSize = t.equal(a.size, b.size);
    const difference = t.apply(t.symbol("difference", SIZE));
    return t.choice(areEqual, t.all([haveOneSize, ...first]), t.not(t.and(haveOneSize, agreeAt(difference))));
  }

  private byteOf({ byte, words, size }: Hashed, index: Term): Term {
    const { t } = this;
    if (byte) return replacing(t, [this.position], [index])(byte);
    return listedWords(t, this.fields, words).read(t.add(index, -size.value & 31n), 1);
  }

  private trySlots(): void {
    if (this.hasTriedSlots) return;
    this.hasTriedSlots = true;
    for (let slot = 0; slot < SLOTS_TRIED; slot++) {
      this.ofWords("keccak", [this.t.of(slot)]);
      for (let key = 0; key < KEYS_TRIED; key++) this.ofWords("keccak", [this.t.of(key), this.t.of(slot)]);
    }
  }
}

/** The start and size of each of a hash's `words`. */
function spansOf(size: number): [number, number][] {
  const spans: [number, number][] = size % 32 === 0 ? [] : [[0, size % 32]];
  for (let start = size % 32; start < size; start += 32) spans.push([start, 32]);
  return spans;
}

function inputOf(values: readonly bigint[], size: number): Uint8Array {
  return concatBytes(spansOf(size).map(([, count], i) => bigIntToBytes(BigInt.asUintN(8 * count, values[i]), count)));
}

function digest(algorithm: Algorithm, input: Uint8Array): bigint {
  return bytesToBigInt(ALGORITHMS[algorithm].run(input));
}
