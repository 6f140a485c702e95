/** What a run has come to at one point, and how two such states become one. */
import type { ContractDefinition } from "../../syntax/tree";
import { hull } from "../smt/integers";
import type { Path } from "../smt/path";
import type { Term } from "../smt/term";
import type { Terms } from "../smt/terms";
import { type Bytes, eitherBytes } from "../words/bytes";
import { joinLogs, type Log } from "./log";

/** A contract whose code is known, at an address. */
export class Instance {
  /** By their keys in the IR. Its constructor sets them once. */
  readonly immutables = new Map<string, Term>();

  constructor(
    readonly contract: ContractDefinition,
    readonly address: Term,
  ) {}
}

export interface Account {
  /** Formulas: whether its constructor has begun, and whether it has ended. */
  readonly exists: Term;
  readonly hasCode: Term;
  readonly balance: Term;
  readonly nonce: Term;
  readonly storage: Log;
  readonly transient: Log;
}

/** What a failed call gives back. */
export interface World {
  readonly accounts: ReadonlyMap<Instance, Account>;
  /** The balances of all other addresses. */
  readonly ledger: Log;
  /** Counts calls and rounds of loops, which is what bounds a counter. */
  readonly steps: Term;
}

/** It is changed in place, so a branch takes a copy. */
export interface State {
  path: Path;
  world: World;
  memory: Log;
  /** The free-memory pointer, where memory is addressed by objects. */
  free: Term;
  returned: Bytes;
  /** No more than this is left. */
  gas: Term;
  /** The running function's, by their ids; or the results of one that has returned. */
  values: Term[];
}

export function copyOf(state: State): State {
  return { ...state, values: state.values.slice() };
}

export function withAccount(world: World, instance: Instance, change: Partial<Account>): World {
  const account = { ...world.accounts.get(instance)!, ...change };
  return { ...world, accounts: new Map(world.accounts).set(instance, account) };
}

/**
 * One state for several that exclude each other. Its path becomes the current one.
 * @param newObject Gives an address that no object has.
 */
export function joinStates(t: Terms, states: readonly State[], newObject: () => Term): State {
  t.paths.enter(states[0].path);
  // Later states tend to be nearer to each other, which keeps the conditions short.
  return states.reduceRight((second, first) => join(t, first, second, newObject));
}

function join(t: Terms, first: State, second: State, newObject: () => Term): State {
  const differing = first.values.flatMap((value, id) => (second.values[id] && second.values[id] !== value ? id : []));
  const [firstRanges, secondRanges] = [first, second].map(({ path, values }) =>
    t.paths.on(path, () => differing.map((id) => t.rangeOf(values[id]))),
  );
  const { path, isFirst } = t.paths.join(first.path, second.path);
  const values = Object.assign(second.values.slice(), first.values);
  differing.forEach((id, i) => {
    values[id] = t.choice(isFirst, first.values[id], second.values[id]);
    t.paths.learn(values[id], hull(firstRanges[i], secondRanges[i]));
  });
  return {
    path,
    world: joinWorlds(t, isFirst, first.world, second.world),
    memory: joinLogs(isFirst, first.memory, second.memory),
    // Nothing that lies at the pointer outlives an allocation, and it does not matter where the next one lies.
    free: first.free === second.free ? first.free : newObject(),
    returned: eitherBytes(t, isFirst, first.returned, second.returned),
    gas: t.choice(isFirst, first.gas, second.gas),
    values,
  };
}

export function joinWorlds(t: Terms, isFirst: Term, first: World, second: World): World {
  if (first === second) return first;
  const accounts = new Map<Instance, Account>();
  for (const [instance, either] of [...first.accounts, ...second.accounts]) {
    if (accounts.has(instance)) continue;
    const [a, b] = [first, second].map(
      (world) => world.accounts.get(instance) ?? { ...either, exists: t.false, hasCode: t.false },
    );
    accounts.set(instance, {
      exists: t.choice(isFirst, a.exists, b.exists),
      hasCode: t.choice(isFirst, a.hasCode, b.hasCode),
      balance: t.choice(isFirst, a.balance, b.balance),
      nonce: t.choice(isFirst, a.nonce, b.nonce),
      storage: joinLogs(isFirst, a.storage, b.storage),
      transient: joinLogs(isFirst, a.transient, b.transient),
    });
  }
  const ledger = joinLogs(isFirst, first.ledger, second.ledger);
  return { accounts, ledger, steps: t.choice(isFirst, first.steps, second.steps) };
}
