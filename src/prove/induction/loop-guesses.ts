/**
 * The form of a loop's variable in any round. The strongest form is tried first, and each is weakened until one round
 * keeps it. The form is what lets a pointer stay in its object, and a counter be a multiple of the rounds.
 */
import { bitLength } from "../../support/word";
import type { Machine } from "../execute/machine";
import { max } from "../smt/integers";
import type { Range, Term } from "../smt/term";
import { bitsRange, SIZE } from "../words/ranges";

export type Guess =
  | { readonly kind: "same" }
  | { readonly kind: "stride"; readonly stride: bigint; readonly wraps: boolean }
  | { readonly kind: "inside"; readonly object: Term }
  | { readonly kind: "any"; readonly range: Range; readonly mayPoint: boolean };

const WIDTHS = [1, 8, 16, 32, 64, 128, 160, 256];

export class Variable {
  guess: Guess = { kind: "same" };
  /** In the current pass. */
  value: Term;
  /** What is new in `value`, or else `value`. */
  unknown: Term;

  /** What is known of the first value before the loop, where a round's own conditions need not hold. */
  private readonly firstRange: Range;
  private readonly firstObject: Term | undefined;

  /** On the path that enters the loop. */
  constructor(
    private readonly machine: Machine,
    readonly first: Term,
    private readonly range: Range,
  ) {
    this.value = this.unknown = first;
    this.firstRange = machine.t.rangeOf(first);
    this.firstObject = this.objectOf(first);
  }

  begin(round: Term): Term {
    const { machine, guess, first } = this;
    const { t, words } = machine;
    if (guess.kind === "inside")
      return (this.value = t.add(guess.object, (this.unknown = machine.fresh("offset", SIZE))));
    if (guess.kind === "any") this.value = machine.fresh("variable", guess.range, guess.mayPoint ? "any" : undefined);
    else if (guess.kind === "same") this.value = first;
    else {
      const exact = t.add(first, t.mul(guess.stride, round));
      this.value = guess.wraps ? words.wrap(exact) : exact;
    }
    return (this.unknown = this.value);
  }

  /** The value that `unknown` has where the variable has this one. */
  unknownFor(value: Term): Term {
    return this.guess.kind === "inside" ? this.machine.t.sub(value, this.guess.object) : value;
  }

  /** On the path that goes round again. Says whether the guess was right. */
  review(next: Term): boolean {
    const { t, words } = this.machine;
    const { guess, value } = this;
    const step = t.settled(t.sub(t.refine(next), t.refine(value)));
    const wrapped = words.signed(step);
    if (guess.kind === "same" && step === t.zero) return true;
    if (guess.kind === "stride" && (guess.wraps ? wrapped : step) === t.of(guess.stride)) return true;
    if (guess.kind === "inside" && this.objectOf(next) === guess.object) return true;
    const { hi } = t.rangeOf(next);
    const isWidest = guess.kind === "any" && guess.range.hi >= this.range.hi;
    if (guess.kind === "any" && (isWidest || hi <= guess.range.hi) && (guess.mayPoint || !next.mayPoint)) return true;

    const object = this.firstObject;
    const mayPoint = next.mayPoint || this.first.mayPoint;
    if (guess.kind === "same" && wrapped.isConstant)
      this.guess = { kind: "stride", stride: wrapped.value, wraps: step !== wrapped };
    else if (guess.kind === "stride" && !guess.wraps && wrapped === t.of(guess.stride))
      this.guess = { ...guess, wraps: true };
    else if (object && object === this.objectOf(next) && guess.kind !== "any") this.guess = { kind: "inside", object };
    else {
      const needed = bitLength(max(0n, max(hi, this.firstRange.hi)));
      const narrow = bitsRange(WIDTHS.find((width) => width >= needed) ?? 256);
      const isNarrow = guess.kind !== "any" && narrow.hi < this.range.hi;
      this.guess = { kind: "any", range: isNarrow ? narrow : this.range, mayPoint };
    }
    return false;
  }

  private objectOf(pointer: Term): Term | undefined {
    const { locator } = this.machine.objectMemory;
    const at = pointer.mayPoint ? locator.locate(locator.prepare(pointer)) : undefined;
    return at && at.region.lo >= 0n ? at.base : undefined;
  }
}
