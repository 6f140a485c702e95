/** What makes a counterexample easy to read, where the failure allows it. */
import { ETHER } from "../../chain/accounts";
import type { Model } from "../smt/model";
import { Kind, type Term, walk } from "../smt/term";
import type { Terms } from "../smt/terms";
import type { Refiner } from "../words/refine";
import { FAMILIAR_ADDRESSES } from "./notation";

const MOST_TRIES = 16;
const SHARE = 0.2;

export class Wishes {
  /** An earlier one is given up sooner than a later one about the same unknown. */
  private readonly all: Term[] = [];

  add(...wishes: Term[]): void {
    this.all.push(...wishes.filter(({ isConstant }) => !isConstant));
  }

  small(t: Terms, number: Term): void {
    this.addAtRoot(t, () => [0, 2, 40].map((most) => t.atMost(number, most)));
  }

  modest(t: Terms, ether: Term): void {
    this.addAtRoot(t, () => [0n, 2n, 1000n, 1000n * ETHER].map((most) => t.atMost(ether, most)));
  }

  familiar(t: Terms, address: Term): void {
    this.addAtRoot(t, () => [t.within(address, { lo: FAMILIAR_ADDRESSES[0], hi: FAMILIAR_ADDRESSES.at(-1)! })]);
  }

  /** A model of the formulas that grants as many wishes as are cheap to try. */
  grant(refiner: Refiner, formulas: readonly Term[], model: Model, rounds: number | undefined): Model {
    // A wish about what does not matter is granted by default.
    let wishes = this.all.filter((wish) => !model.holds(wish) || mentionsAny(wish, model.given));
    for (let tries = 0; tries < MOST_TRIES && !wishes.every((wish) => model.holds(wish)); tries++) {
      const answer = refiner.check([...formulas, ...wishes], SHARE, rounds);
      if (answer.kind !== "unsat") return answer.kind === "sat" ? answer.model : model;
      const conflict = wishes.filter((wish) => answer.core.includes(wish));
      const unmet = conflict.filter((wish) => !model.holds(wish));
      const dropped = unmet.length === 0 ? conflict : tries < MOST_TRIES / 2 ? unmet.slice(0, 1) : unmet;
      wishes = wishes.filter((wish) => !dropped.includes(wish) && (tries < MOST_TRIES - 2 || model.holds(wish)));
    }
    return model;
  }

  private addAtRoot(t: Terms, make: () => Term[]): void {
    this.add(...t.paths.on(t.paths.root, make));
  }
}

function mentionsAny(wish: Term, given: ReadonlyMap<Term, bigint>): boolean {
  let found = false;
  walk([wish], (term) => void (found ||= term.kind === Kind.Apply && given.has(term)));
  return found;
}
