/** Runs one round of a loop that stands for all of them. */
import type { Edge, LoopRun, Machine } from "../execute/machine";
import { replacing } from "../smt/substitute";
import { conjunctsOf, factorIn, Kind, type Term, walk } from "../smt/term";
import { Undecided } from "../smt/terms";
import { EVERYWHERE, type Region, union } from "../state/location";
import { type Extent, type Forgotten, type Log, writesSince } from "../state/log";
import type { Space } from "../state/space";
import type { Instance, State } from "../state/state";
import { COUNT, ETHER, SIZE, STEPS, WORD } from "../words/ranges";
import type { Cut, Site } from "./cut";
import { Variable } from "./loop-guesses";
import { summarise } from "./loop-summary";

/** After so many passes, what still changes is taken to change everywhere. */
const PATIENCE = 6;

export class LoopCut {
  private readonly since: number;
  private readonly round: Term;
  private readonly instances: readonly Instance[];
  private readonly variables: readonly Variable[];
  private readonly spaces: readonly Space[];
  /** For each log: where it is written outside the loop's own objects, if it is written at all. */
  private readonly regions: (readonly Region[] | undefined)[] = [];
  private allocates = false;
  private calls = false;
  /** The rounds end when there have been so many. */
  private bound: Term | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly loop: LoopRun,
    private readonly entry: State,
  ) {
    machine.t.paths.enter(entry.path);
    this.since = machine.t.now;
    this.round = machine.fresh("round", COUNT);
    this.instances = [...entry.world.accounts.keys()];
    const ranges = [STEPS, ...this.instances.map(() => ETHER)];
    this.variables = this.scalarsOf(entry).map((first, i) => new Variable(machine, first, ranges[i] ?? WORD));
    this.spaces = [loop.memory, machine.ledger, ...this.instances.flatMap(() => [machine.storage, machine.storage])];
  }

  run(): { readonly cut: Cut | undefined; readonly exits: Edge[] } {
    const { machine, loop, round } = this;
    const { t } = machine;
    const undo = loop.checkpoint();
    for (let pass = 0; pass < 4 * PATIENCE; pass++, undo()) {
      machine.rounds.push(round);
      const head = this.anyRound();
      const flag = machine.freshTruth("invariant");
      const isPossible = this.limit(head) && machine.assume(head, flag);
      const { back, exits } = isPossible ? loop.round(head) : { back: undefined, exits: [] };
      machine.rounds.pop();
      if (back === undefined) return { cut: undefined, exits };
      t.paths.enter(back.path);
      back.world = { ...back.world, steps: t.add(back.world.steps, 1) };
      if (this.review(head, back, pass >= PATIENCE)) return { cut: this.finish(head, back, flag), exits };
    }
    throw new Undecided("a loop changes too much");
  }

  private anyRound(): State {
    const { machine, entry, round, instances } = this;
    machine.t.paths.enter(entry.path);
    const [steps, ...scalars] = this.variables.map((variable) => variable.begin(round));
    const [memory, ledger, ...logs] = this.logsOf(entry).map((log, i) => {
      const regions = this.regions[i];
      return regions ? machine.forget(log, this.spaces[i], regions, i === 1 ? ETHER : WORD) : log;
    });
    const accounts = new Map(entry.world.accounts);
    instances.forEach((instance, i) => {
      const [storage, transient] = logs.slice(2 * i);
      accounts.set(instance, { ...accounts.get(instance)!, balance: scalars[i], storage, transient });
    });
    const values = entry.values.slice();
    this.loop.header.phis.forEach(({ id }, i) => (values[id] = scalars[instances.length + i]));
    const free = this.allocates ? machine.newObject() : entry.free;
    const returned = this.calls ? machine.unknownBytes(machine.fresh("returned", SIZE)) : entry.returned;
    return { ...entry, world: { accounts, ledger, steps }, memory, free, returned, values };
  }

  /** Says that each variable is a word, and that the bound on rounds holds. */
  private limit(head: State): boolean {
    const { machine, bound } = this;
    const { t } = machine;
    const limits = this.variables.map(({ value }, i) => t.within(value, i === 0 ? STEPS : WORD));
    return machine.assume(head, t.all(bound ? [...limits, t.atMost(this.round, bound)] : limits));
  }

  /** Says whether the round kept all that was taken for granted at its start. If not, that is weakened. */
  private review(head: State, back: State, isImpatient: boolean): boolean {
    const nexts = this.scalarsOf(back);
    let holds = this.variables.map((variable, i) => variable.review(nexts[i])).every(Boolean);
    const isSettled = holds;
    this.extentsOf(head, back).forEach((extents, i) => {
      if (extents === undefined) return;
      const before = this.regions[i];
      const written = extents.map(({ region }) => region);
      const regions = union(before ?? [], written);
      if (regions === before) return;
      this.regions[i] = isImpatient ? [EVERYWHERE] : regions;
      holds = false;
    });
    const bounds = this.boundsOf(head, back);
    const bound = this.bound && bounds.includes(this.bound) ? this.bound : isImpatient ? undefined : bounds[0];
    const [allocates, calls] = [
      this.allocates || back.free !== head.free,
      this.calls || back.returned !== head.returned,
    ];
    holds &&= bound === this.bound && allocates === this.allocates && calls === this.calls;
    [this.bound, this.allocates, this.calls] = [isSettled || !this.bound ? bound : undefined, allocates, calls];
    return holds;
  }

  /** For each log that the round changes: its writes, but for those to objects that the round itself makes. */
  private extentsOf(head: State, back: State): (Extent[] | undefined)[] {
    const ends = this.logsOf(back);
    const isOld = ({ region: { base } }: Extent): boolean => typeof base !== "object" || base.birth < this.since;
    return this.logsOf(head).map((log, i) => (log === ends[i] ? undefined : writesSince(log, [ends[i]]).filter(isOld)));
  }

  /** Numbers from before the loop that the count of rounds is below, or is not, whenever a round goes on. */
  private boundsOf(head: State, back: State): Term[] {
    const { t } = this.machine;
    const { round } = this;
    return t.paths.on(this.entry.path, () =>
      this.conditionsOf(head, back).flatMap((condition) => {
        const isNegated = condition.kind === Kind.Not;
        const { kind, args, value } = isNegated ? condition.args[0] : condition;
        const factor = kind === Kind.AtLeast || kind === Kind.Equal ? factorIn(args[0], round) : 0n;
        if (factor === 0n) return [];
        // The atom compares `factor * round` with this.
        const other = t.linear([args[0], round], [-1n, factor], value);
        if (other.birth >= this.since) return [];
        if (kind === Kind.Equal) {
          const end = t.mul(factor, other);
          return isNegated && factor * factor === 1n && t.knows(t.atLeast(end, 0)) ? end : [];
        }
        if (isNegated !== factor > 0n) return [];
        const last = isNegated ? t.quotient(t.sub(other, 1), factor) : t.quotient(t.sub(0, other), -factor);
        return t.choice(t.atLeast(last, -1), t.add(last, 1), 0);
      }),
    );
  }

  private conditionsOf(head: State, back: State): Term[] {
    return this.machine.t.paths.since(head.path, back.path).flatMap((condition) => conjunctsOf(condition).reverse());
  }

  private finish(head: State, back: State, flag: Term): Cut {
    const { machine, round, since, spaces, variables } = this;
    const { t } = machine;
    const [heads, ends] = [this.logsOf(head), this.logsOf(back)];
    this.extentsOf(head, back).forEach((extents, i) => {
      if (extents)
        summarise(machine, {
          log: heads[i] as Forgotten,
          end: ends[i],
          space: spaces[i],
          extents,
          round,
          since,
          head: head.path,
          back: back.path,
        });
    });
    t.paths.enter(t.paths.root);
    // The round before this one went on.
    const counted = this.conditionsOf(head, back).filter((condition) => this.isOfRoundOnly(condition));
    const wentOn = replacing(t, [round], [t.sub(round, 1)])(t.all(counted));
    flag.args[0].axioms = [t.implies(t.and(flag, t.atLeast(round, 1)), wentOn)];

    const site = (state: State, count: Term): Site => {
      const scalars = this.scalarsOf(state).map((value, i) => variables[i].unknownFor(value));
      return { path: state.path, now: { scalars: [...scalars, count], logs: this.logsOf(state) } };
    };
    const [start, now] = [
      site(this.entry, t.zero),
      { scalars: [...variables.map((it) => it.unknown), round], logs: heads },
    ];
    const owed = [start, site(back, t.add(round, 1))];
    return {
      kind: "loop",
      since,
      head: now,
      spaces,
      start,
      assumed: [{ path: head.path, now, flag }],
      owed,
      steps: round,
      unseen: [],
    };
  }

  private isOfRoundOnly(term: Term): boolean {
    let isPlain = term.birth >= this.since;
    walk([term], (each) => void (isPlain &&= each === this.round || (each.symbol?.birth ?? 0) < this.since));
    return isPlain;
  }

  private scalarsOf({ world, values }: State): Term[] {
    const balances = this.instances.map((instance) => world.accounts.get(instance)!.balance);
    return [world.steps, ...balances, ...this.loop.header.phis.map(({ id }) => values[id])];
  }

  private logsOf({ memory, world }: State): Log[] {
    const accounts = this.instances.map((instance) => world.accounts.get(instance)!);
    return [memory, world.ledger, ...accounts.flatMap(({ storage, transient }) => [storage, transient])];
  }
}
