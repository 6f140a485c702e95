/** Compares conditions, of which only "zero or not" matters. */
import { Op } from "../ir/op";
import { MAX_WORD, SIGN_BIT, toWord } from "../support/word";
import { NEGATED, type Terms } from "./terms";

export const enum Agreement {
  Same,
  Opposite,
  Unrelated,
}

export function compareConditions(terms: Terms, a: number, b: number): Agreement {
  if (a === b) return Agreement.Same;
  const difference = normalForm(terms, a) ^ normalForm(terms, b);
  return difference === 0 ? Agreement.Same : difference === 1 ? Agreement.Opposite : Agreement.Unrelated;
}

/** Where values are not tracked, takes the two to differ in nothing but their `iszero`s. */
export function compareNegations(a: number, b: number): Agreement {
  return (a === NEGATED) === (b === NEGATED) ? Agreement.Same : Agreement.Opposite;
}

/** Twice a term that is non-zero just when the condition is; plus one if it is the other way round. */
function normalForm(terms: Terms, condition: number): number {
  for (let negated = 0; ;) {
    if (condition >= 0) return condition === 0 ? negated ^ 1 : negated;
    const op = terms.opOf(condition);
    const a = terms.operandOf(condition, 0);
    const b = terms.operandOf(condition, 1);
    if (op === Op.IsZero || (op === Op.Eq && b === 0)) {
      condition = a;
    } else if (op === Op.Sub || op === Op.Xor) {
      condition = terms.apply(Op.Eq, a, b, 0);
    } else if (a >= 0 && (op === Op.Lt || op === Op.SLt) && terms.words.wordOf(a) !== greatestFor(op)) {
      // c < x is not (x < c + 1).
      condition = terms.apply(op, b, terms.words.termOf(toWord(terms.words.wordOf(a) + 1n)), 0);
    } else {
      return condition * 2 + negated;
    }
    negated ^= 1;
  }
}

function greatestFor(op: Op.Lt | Op.SLt): bigint {
  return op === Op.Lt ? MAX_WORD : SIGN_BIT - 1n;
}
