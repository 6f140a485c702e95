/** Puts invariants into the names of the source. */
import type { Invariant } from "../../driver/checking";
import { immutableKey, immutablesOf } from "../../lower/contract/state";
import { storageBytes, TypeKind } from "../../sema/types";
import { bitLength } from "../../support/word";
import { spell } from "../smt/spell";
import { type Substitution, substitution } from "../smt/substitute";
import { Kind, type Term } from "../smt/term";
import { MODULUS } from "../words/ranges";
import { Mode } from "./cut";
import { Families } from "./families";
import { type Place, SlotNames } from "./slot-names";
import type { System } from "./system";
import type { Candidate, Vocabulary } from "./vocabulary";

const ANY = { lo: -(MODULUS ** 8n), hi: MODULUS ** 8n };
const NATURAL = { ...ANY, lo: 0n };
const OCCASIONS = ["between transactions", "during a call to unknown code", "during a call that cannot write"];

/** Those of loops are left out, as the IR has no names for local variables. */
export function describeInvariants(system: System, used: readonly Candidate[]): Invariant[] {
  const { t } = system.machine;
  t.paths.enter(t.paths.root);
  return system.cuts.flatMap((cut) => {
    const own = used.filter(({ vocabulary, claim }) => vocabulary.cut === cut && !claim.isConstant);
    if (own.length === 0 || cut.kind === "loop") return [];
    const { kind } = cut;
    const { rename } = new Namer(system, own[0].vocabulary);
    const modes = new Map<Term, Set<Mode | undefined>>();
    for (const { claim, mode } of own)
      modes.set(rename(claim), (modes.get(rename(claim)) ?? new Set<Mode | undefined>()).add(mode));
    const occasionOf = (claim: Term): string => {
      const found = [...(modes.get(claim) ?? [])].sort();
      const isAlways = found.includes(undefined) || (found.includes(Mode.Outermost) && found.includes(Mode.Reentered));
      return isAlways ? "" : `, ${found.map((mode) => OCCASIONS[mode!]).join(" and ")}`;
    };
    const texts = [...modes.keys()].map((claim) => {
      const [lower, upper] = boundsLike(system, claim);
      const isEquation = modes.has(lower) && modes.has(upper) && occasionOf(lower) === occasionOf(upper);
      const text = spell(isEquation ? t.equal(lower.args[0], lower.value) : claim);
      return text + occasionOf(claim) + (/\binitial\d*\b/.test(text) ? ", where `initial` is fixed at deployment" : "");
    });
    return [...new Set(texts)].map((text) => ({ kind, text }));
  });
}

/** If the claim is a bound: the two that together make it an equation. */
function boundsLike({ machine: { t } }: System, claim: Term): [Term, Term] {
  const atom = claim.kind === Kind.Not ? claim.args[0] : claim;
  if (atom.kind !== Kind.AtLeast) return [t.false, t.false];
  const bound = atom === claim ? atom.value : atom.value - 1n;
  return [t.atLeast(atom.args[0], bound), t.atMost(atom.args[0], bound)];
}

/** Replaces each unknown by a symbol that has its name. */
class Namer {
  readonly rename: Substitution;
  private readonly symbols = new Map<string, Term>();
  private readonly names = new Map<Term, string>();
  private readonly slots: SlotNames;

  constructor(
    private readonly system: System,
    private readonly vocabulary: Vocabulary,
  ) {
    const { machine, instances } = system;
    this.slots = new SlotNames(machine, (term) => spell(this.rename(term)));
    this.rename = substitution(machine.t, 0, (term) => this.replace(term));
    const owners = instances.map(({ contract }, i) => (i === 0 ? "this" : contract.name));
    const scalars = [
      ...owners.map((owner) => `address(${owner}).balance`),
      "block.number",
      "block.timestamp",
      "mode",
      "steps",
    ];
    vocabulary.cut.head.scalars.forEach((scalar, i) => this.names.set(scalar, scalars[i]));
    instances.forEach(({ contract, address, immutables }, i) => {
      for (const variable of immutablesOf(machine.program.model.contract(contract)))
        this.names.set(immutables.get(immutableKey(variable))!, variable.name);
      this.names.set(address, `address(${owners[i]})`);
    });
  }

  private replace(term: Term): Term | undefined {
    const { vocabulary } = this;
    const { t } = vocabulary.machine;
    const { kind, args, symbol } = term;
    if (term.isConstant) return term;
    if (this.names.has(term)) return this.named(this.names.get(term)!);
    if (vocabulary.isBefore(term)) {
      const old = substitution(t, 0, (part) => (part.symbol ? this.named(`old(${part.symbol.name})`) : undefined));
      return old(this.rename(args[0]));
    }
    const summed = vocabulary.sums.get(term);
    if (summed) return this.named(`sum(${spell(this.rename(summed.sum.field))})`);
    // A signed number is kept as its distance from the least one.
    const isSigned =
      kind === Kind.Remainder &&
      args[0].kind === Kind.Sum &&
      args[0].args.length === 1 &&
      2n * args[0].value === args[1].value;
    const place = this.placeOf(isSigned ? args[0].args[0] : term);
    const isSignedType = place?.type?.kind === TypeKind.Integer && place.type.signed;
    if (place && isSigned === isSignedType)
      return t.add(this.named(place.text, isSigned ? ANY : NATURAL), isSigned ? args[0].value : 0);
    if (place && !isSigned) return this.named(`bits(${place.text})`);
    if (symbol === undefined || symbol.meaning) return undefined;
    if (vocabulary.logOf(term) !== undefined) return this.named(`storage[${spell(this.rename(args.at(-1)!))}]`);
    const isPlaceholder = symbol.name === "key" || symbol.name === "index";
    const count = [...this.names.values()].filter((name) =>
      name.startsWith(isPlaceholder ? symbol.name : "initial"),
    ).length;
    this.names.set(term, (isPlaceholder ? symbol.name : "initial") + (count === 0 ? "" : count + 1));
    return this.named(this.names.get(term)!);
  }

  /** If the term is a word of storage, or a field of one. */
  private placeOf(term: Term): Place | undefined {
    const { machine, instances } = this.system;
    const field = term.kind === Kind.Remainder ? term.args[0] : term;
    const isShifted = field.kind === Kind.Quotient && field.args[1].isConstant;
    const word = isShifted ? field.args[0] : field;
    const log = this.vocabulary.logOf(word);
    const levels =
      log === undefined
        ? undefined
        : machine.whereRead(word, machine.storage, (at) => new Families(machine).levelsOf(at));
    if (levels === undefined) return undefined;
    const { contract } = instances[log! >> 1];
    const info = machine.program.model.contract(contract);
    const bit = isShifted ? bitLength(field.args[1].value) - 1 : 0;
    const place = this.slots.find(log! % 2 === 0 ? info.storageLayout : info.transientLayout, levels, bit);
    const width = place?.type ? 8 * storageBytes(place.type) : 256;
    if (place === undefined || bitLength(term.hi) !== width) return undefined;
    return log! < 2 ? place : { ...place, text: `${contract.name}.${place.text}` };
  }

  private named(name: string, range = ANY): Term {
    const { t } = this.system.machine;
    if (!this.symbols.has(name)) this.symbols.set(name, t.apply(t.symbol(name, range)));
    return this.symbols.get(name)!;
  }
}
