import type { Term } from "./term";
import type { Terms } from "./terms";

export type Substitution = (term: Term) => Term;

/**
 * Gives a function that rewrites terms. It remembers its results, so it must be used on one path.
 * @param since Terms whose symbols are all older stay as they are.
 * @param replace Asked of each term, outermost first. Where it gives nothing, the term's arguments are rewritten.
 */
export function substitution(
  t: Terms,
  since: number,
  replace: (term: Term, rewrite: Substitution) => Term | undefined,
): Substitution {
  const results = new Map<Term, Term>();
  const rewrite: Substitution = (term) => {
    if (term.birth < since) return term;
    let result = results.get(term) ?? replace(term, rewrite);
    if (result === undefined) {
      const args = term.args.map(rewrite);
      result = args.every((arg, i) => arg === term.args[i]) ? term : t.rebuild(term, args);
    }
    results.set(term, result);
    return result;
  };
  return rewrite;
}

/** Replaces all of `from` at once, each by its counterpart in `to`. */
export function replacing(t: Terms, from: readonly Term[], to: readonly Term[]): Substitution {
  const since = Math.min(...from.map(({ birth }) => birth));
  return substitution(t, since, (term) => to[from.indexOf(term)]);
}
