/** Chooses what to assert, from what a run showed: conditions that it only just breaks, and some that it keeps. */
import { Choices } from "../choices";
import type { Visit } from "./observe";
import type { Guarded, Probe, Subject, Term } from "./subject";

export interface Assertion extends Guarded {
  probe: number;
  /** The first visit that breaks it. A control has none. */
  brokenBy?: Visit;
  /** Whether it holds in every run, and not only in this one. */
  isTrue?: boolean;
  /** Whether the generator proposed it. */
  isClaim: boolean;
}

interface Candidate extends Guarded {
  /** Undefined where a guard is false. */
  holdsAt(visit: Visit): boolean | undefined;
  isTrue?: boolean;
}

type Comparison = [operator: string, holds: (a: bigint, b: bigint) => boolean];

const EQUAL: Comparison = ["==", (a, b) => a === b];
const UNEQUAL: Comparison = ["!=", (a, b) => a !== b];
const LESS: Comparison = ["<", (a, b) => a < b];
const AT_MOST: Comparison = ["<=", (a, b) => a <= b];
const GREATER: Comparison = [">", (a, b) => a > b];

export function chooseAssertions({ probes, isDeep }: Subject, visits: readonly Visit[]): Assertion[] {
  const [mostPlanted, mostControls] = isDeep ? [2, 1] : [10, 2];
  const perProbe = probes.map((probe, index) => {
    const own = visits.filter((visit) => visit.probe === index);
    return own.length === 0 ? [] : assertionsAt(probe, own, isDeep);
  });
  // Each probe gets its first choice before any gets its second, and claims come first.
  const inTurn = (isWanted: (assertion: Assertion) => boolean) =>
    perProbe
      .flatMap((all, probe) =>
        all
          .filter(isWanted)
          .map((each, rank) => ({ each, order: rank + (probes[probe].seed / 2 ** 31 + Number(!each.isClaim)) / 2 })),
      )
      .sort((a, b) => a.order - b.order)
      .map(({ each }) => each);
  const controls = [
    ...inTurn(({ isTrue }) => isTrue === true),
    ...inTurn(({ brokenBy, isTrue }) => !brokenBy && !isTrue),
  ];
  return [
    ...inTurn(({ brokenBy, isTrue }) => !!brokenBy && !isTrue).slice(0, mostPlanted),
    ...controls.slice(0, mostControls),
  ];
}

function assertionsAt(probe: Probe, visits: readonly Visit[], isDeep: boolean): Assertion[] {
  const choices = new Choices(probe.seed);
  const judged = ({ text, guards, holdsAt, isTrue }: Candidate) => {
    const brokenBy = visits.find((visit) => holdsAt(visit) === false);
    const support = visits.filter((visit) => holdsAt(visit) && visit.time < (brokenBy?.time ?? Infinity)).length;
    return { text, guards, isTrue, probe: visits[0].probe, brokenBy, support };
  };
  const claims = probe.claims
    .map((claim, i) => {
      const holdsAt = ({ values }: Visit) => ({ 0: false, 1: true })[Number(values[probe.terms.length + i])];
      return judged({ ...claim, holdsAt });
    })
    .filter(({ brokenBy, support }) => brokenBy || support > 0);
  const guessed = guesses(probe.terms, visits, choices).map(judged);
  const nearlyTrue = guessed
    .filter(({ brokenBy, support }) => brokenBy && support > 0)
    .sort((a, b) => b.support - a.support);
  const kept = guessed.filter(({ brokenBy, support }) => !brokenBy && support > 2);
  const denials = [...new Set([visits.at(-1)!, choices.pick(visits), choices.pick(visits)])]
    .map((visit) => denial(probe.terms, visit))
    .filter(({ text }) => text !== "")
    .map(judged);
  const [first, second] = isDeep && !choices.oneIn(4) ? [nearlyTrue, denials] : [denials, nearlyTrue];
  const mixed = [first[0], second[0], first[1], second[1], first[2]].filter(Boolean);
  return [...claims, ...mixed, ...kept.slice(0, 1)].map((each) => ({ ...each, isClaim: claims.includes(each) }));
}

/** That the terms never have these values all at once. A model that lacks the visit for any reason can prove this. */
function denial(terms: readonly Term[], { values }: Visit): Candidate {
  const known = [...terms.keys()].filter((i) => values[i] !== undefined);
  return {
    text: known.map((i) => `${terms[i].text} != ${values[i]}`).join(" || "),
    guards: known.flatMap((i) => terms[i].guards),
    holdsAt: (visit) =>
      known.every((i) => visit.values[i] !== undefined) ? known.some((i) => visit.values[i] !== values[i]) : undefined,
  };
}

/** Conditions of the kinds that a checker takes for invariants. */
function guesses(terms: readonly Term[], visits: readonly Visit[], choices: Choices): Candidate[] {
  const seenOf = (i: number) => visits.flatMap(({ values }) => values[i] ?? []);
  const seen = [...terms.keys()].filter((i) => seenOf(i).length > 0);
  const own = seen.filter((i) => !terms[i].isInput);
  if (own.length === 0) return [];

  const compare = (i: number, [operator, holds]: Comparison, other: number | bigint): Candidate => ({
    text: `${terms[i].text} ${operator} ${typeof other === "bigint" ? other : terms[other].text}`,
    guards: [...terms[i].guards, ...(typeof other === "bigint" ? [] : terms[other].guards)],
    holdsAt({ values }) {
      const [a, b] = [values[i], typeof other === "bigint" ? other : values[other]];
      return a === undefined || b === undefined ? undefined : holds(a, b);
    },
  });
  const simple = (): Candidate => {
    const i = choices.pick(own);
    const values = seenOf(i);
    const peers = (choices.oneIn(4) ? seen : own).filter((j) => j !== i && terms[j].isSigned === terms[i].isSigned);
    const sorted = values.toSorted((a, b) => (a < b ? -1 : 1));
    return choices.weighted<() => Candidate>([
      [2, () => compare(i, EQUAL, values[0])],
      [1, () => compare(i, UNEQUAL, values.at(-1)!)],
      [2, () => compare(i, LESS, sorted.at(-1)!)],
      [1, () => compare(i, GREATER, sorted[0])],
      [peers.length > 0 ? 6 : 0, () => compare(i, choices.pick([AT_MOST, AT_MOST, EQUAL, LESS]), choices.pick(peers))],
    ])();
  };
  const either = (a: Candidate, b: Candidate): Candidate => ({
    text: `${a.text} || ${b.text}`,
    guards: [...a.guards, ...b.guards],
    holdsAt(visit) {
      const both = [a.holdsAt(visit), b.holdsAt(visit)];
      return both.includes(undefined) ? undefined : both.includes(true);
    },
  });
  const all = Array.from({ length: 16 }, () => (choices.oneIn(6) ? either(simple(), simple()) : simple()));
  return [...new Map(all.map((candidate) => [candidate.text, candidate])).values()];
}
