/** Marks the places where assertions may go, with the values that are worth speaking of there. */
import { carrierOf, convert, isValue } from "../../solidity/general/types";
import { type Claim, type Term, marker } from "../subject";
import { findPlace, isGrowable, partOf } from "./places";
import { PARAMETERS, type Place, type Scope, whole } from "./scope";

const MOST_LOCALS = 4;
const MOST_TOUCHED = 4;

export function probe(scope: Scope, claims: readonly Claim[] = [], extra: readonly Term[] = []): string {
  const { choices, draft, variables } = scope;
  return choices.group("probe", () => {
    const locals = variables.filter((each) => isValue(each.type) && !each.isState && !PARAMETERS.includes(each));
    const others = choices.list("term", 1, 2, () =>
      findPlace(scope, { test: isValue, locations: ["storage", "memory"] }),
    );
    const places = [
      ...locals.slice(-MOST_LOCALS).map(whole),
      ...scope.touched.filter(({ location }) => location !== "stack").slice(-MOST_TOUCHED),
      ...others.filter((place) => place !== undefined),
    ];
    const ether = choices.oneIn(6) ? ["msg.value", "address(this).balance"].map((text) => unsigned(text)) : [];
    const own = [...extra, ...ether, ...places.flatMap((place) => termsOf(scope, place))];
    const usesAddresses = own.some(({ text }) => /who|sender/.test(text));
    const inputs = ["p", "q", "n", ...(usesAddresses ? ["uint160(who)", "uint160(msg.sender)"] : [])];
    const terms = [...inputs.map((text) => ({ ...unsigned(text), isInput: true })), ...own];
    draft.probes.push({
      terms: [...new Map(terms.map((term) => [term.text, term])).values()],
      claims: [...claims, ...(scope.kind === "external" ? draft.claims : [])],
      seed: choices.below(2 ** 31),
    });
    return marker(draft.probes.length - 1);
  });
}

export function unsigned(text: string, ...guards: string[]): Term {
  return { text, guards, isSigned: false };
}

export function likely(text: string, ...guards: string[]): Claim {
  return { text, guards, isTrue: false };
}

function termsOf(scope: Scope, place: Place): Term[] {
  const { text, type, guards, root } = place;
  if (isValue(type)) {
    const carrier = carrierOf(type);
    return [{ text: convert(text, type, carrier), guards, isSigned: carrier.signed, isInput: root.isParameter }];
  }
  const inner = termsOf(scope, partOf(scope, place, isValue));
  return isGrowable(type) ? [unsigned(`${text}.length`, ...guards), ...inner] : inner;
}
