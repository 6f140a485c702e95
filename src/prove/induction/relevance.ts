/** Which unknowns of a cut are worth guesses. Leaving one out can only lose a proof. */
import type { Term } from "../smt/term";
import { mayOverlap, type Region } from "../state/location";
import type { Vocabulary } from "./vocabulary";

/** How many times over what is written to the unknowns found so far is looked into. */
const MOST_ROUNDS = 3;

/** Those that the failures depend on, and those that are computed into them. */
export function relevantTo(vocabulary: Vocabulary, failures: readonly Term[]): (unknown: Term) => boolean {
  const { cut } = vocabulary;
  const scalars = new Set<Term>();
  const regions: [number, Region][] = [];
  const placeOf = (word: Term): [number, Region] => {
    const log = vocabulary.logOf(word)!;
    return [log, vocabulary.machine.whereRead(word, cut.spaces[log], ({ region }) => region)];
  };
  const matters = (unknown: Term): boolean => {
    if (vocabulary.isScalar(unknown)) return scalars.has(unknown);
    const [log, region] = placeOf(unknown);
    return regions.some((each) => each[0] === log && mayOverlap(each[1], region));
  };
  let terms = failures;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = vocabulary.unknownsIn(terms).filter((unknown) => {
      if (cut.unseen.includes(unknown) || matters(unknown)) return false;
      return vocabulary.isScalar(unknown) ? scalars.add(unknown) : regions.push(placeOf(unknown));
    });
    terms = found.flatMap((unknown) => cut.owed.map((site) => vocabulary.at(site, unknown)));
  }
  return matters;
}
