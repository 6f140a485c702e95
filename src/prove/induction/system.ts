/**
 * A contract's whole life, as one cut: its constructor, then any state that calls can lead to, then one more call.
 *
 * Only what some call writes is unknown in that state; the rest is as the constructor left it. Which places those are
 * is found by running all entries again until none writes anything new.
 */
import { Op } from "../../ir/op";
import { type ContractDefinition, ContractKind } from "../../syntax/tree";
import { deploy, enter } from "../execute/calls";
import { calldataOf, entriesOf, type Entry, firstState, newEnvironment, selectorOf } from "../execute/entries";
import { changeBalance, pay } from "../execute/ether";
import { type Frame, Machine, type Message, type Outcome } from "../execute/machine";
import type { Program, Survey } from "../execute/program";
import type { Term } from "../smt/term";
import { EVERYWHERE, type Region, union } from "../state/location";
import { BLANK, joinLogs, writesSince } from "../state/log";
import { Instance, type State, type World } from "../state/state";
import { ADDRESS, COUNT, ETHER, NEW_ADDRESS, SIZE, STEPS } from "../words/ranges";
import { type Assumption, type Cut, Mode, type Scope, type Site, type Snapshot } from "./cut";
import { type Outside, Prover } from "./prover";
import { anyWorld } from "./recursion";

/** After so many passes, what still changes is taken to change everywhere. */
const PATIENCE = 8;

/** The scalars that are not part of a world. */
interface Moment {
  readonly number: Term;
  readonly time: Term;
  readonly mode: Term;
}

/** A call of unknown code. */
interface CallOut {
  readonly owed: Site;
  readonly mode: Mode;
  readonly isDelegate: boolean;
  /** Absent if it may be any. */
  readonly selector: bigint | undefined;
  /** The state after it, unless nothing can have changed. */
  readonly resumed: Assumption | undefined;
}

export class System implements Outside {
  readonly machine: Machine;
  readonly scopes: Scope[] = [];
  /** Of the contract and of reentrancy, if it can be deployed. */
  cuts: Cut[] = [];
  /** The contract, and those that its constructor creates. */
  instances: readonly Instance[] = [];
  private readonly prover = new Prover();
  private calls: CallOut[] = [];
  /** Absent while the constructor runs. */
  private moment: Moment | undefined = undefined;

  // What the passes so far have found.
  private regions: (readonly Region[])[] = [];
  private delegates = false;
  private deepestMode = Mode.Outermost;
  /** Those of the calls of unknown code, which may be calls of an instance. */
  private readonly selectors = new Set<bigint | undefined>();

  constructor(program: Program, survey: Survey, trustsCallees: boolean, mostWork: number) {
    this.prover.machine = this.machine = new Machine(program, survey, this.prover, trustsCallees, mostWork);
    this.prover.outside = this;
  }

  encode(contract: ContractDefinition): void {
    const { machine } = this;
    const { t } = machine;
    const [number, time] = [machine.fresh("number", COUNT), machine.fresh("time", COUNT)];
    const root = new Instance(contract, machine.fresh("this", NEW_ADDRESS));
    const state = firstState(machine, machine.forget(BLANK, machine.ledger, undefined, ETHER));
    const context = {
      caller: machine.fresh("sender", ADDRESS),
      value: machine.fresh("value", ETHER),
      parent: undefined,
    };
    machine.assume(state, t.and(t.unequal(context.caller, root.address), t.unequal(context.caller, 0)));
    const args = machine.unknownBytes(machine.fresh("size", SIZE));
    const [deployed] = deploy(
      machine,
      root,
      args,
      { ...context, environment: newEnvironment(machine, number, time) },
      state,
    );
    if (deployed === undefined) return this.closeScope([]);

    this.instances = [...deployed.state.world.accounts.keys()];
    this.regions = this.instances.flatMap(() => [[], []]);
    const first = {
      path: deployed.state.path,
      now: this.snapshot(deployed.state.world, { number, time, mode: t.zero }),
    };
    this.closeScope([first]);
    for (let pass = 0; !this.runEntries(deployed.state, first, pass >= PATIENCE); pass++) this.scopes.length = 1;
  }

  checkpoint(): () => void {
    const { length } = this.calls;
    return () => void (this.calls.length = length);
  }

  callUnknown(frame: Frame, message: Message, start: State): Outcome[] {
    const { machine, moment } = this;
    const { t } = machine;
    const state = { ...start };
    const hasTransient = machine.survey.ops.has(Op.TStore);
    const isReadOnly = message.kind === "static" || (message.kind === "stipend" && !hasTransient);
    const isDelegate = message.kind === "delegate";
    const isOther = (instance: Instance): boolean => instance !== frame.instance;
    if (isDelegate) state.world = anyWorld(machine, state.world, isOther);
    const sent = { ...state };
    if (moment) this.noteCall(frame, message, isReadOnly, state);
    else if (!isReadOnly) this.passWithoutCode(state);
    // Where balances have become unknown, the value's arrival is among what may have happened.
    const arrives = pay(machine, state, message.to, isReadOnly ? message.value : t.zero);
    if (isDelegate) state.world = anyWorld(machine, state.world, isOther);

    const succeeds = machine.freshTruth("succeeds");
    const returned = machine.unknownBytes(machine.fresh("returned", SIZE));
    const success = arrives ? machine.fork({ ...state, returned }, succeeds) : undefined;
    const failure = machine.fork({ ...sent, returned }, t.not(succeeds))!;
    return [...(success ? [{ state: success, succeeded: true }] : []), { state: failure, succeeded: false }];
  }

  /** Unknown code may call any entry here, so the invariants must hold. Afterwards they hold again. */
  private noteCall(frame: Frame, message: Message, isReadOnly: boolean, state: State): void {
    const { machine } = this;
    const { t } = machine;
    t.paths.enter(state.path);
    const mode = isReadOnly ? t.of(Mode.ReadOnly) : t.choice(frame.isStatic, Mode.ReadOnly, Mode.Reentered);
    const moment = { ...this.moment!, mode };
    const owed = { path: state.path, now: this.snapshot(state.world, moment) };
    const selector = this.selectorSent(message);
    let resumed: Assumption | undefined;
    if (!isReadOnly) {
      const { steps } = state.world;
      state.world = this.afterAnyEntries(state.world);
      const flag = machine.freshTruth("invariant");
      machine.assume(state, t.and(flag, t.atLeast(state.world.steps, steps)));
      resumed = { path: state.path, flag, now: this.snapshot(state.world, moment), before: owed.now };
    }
    this.calls.push({
      isDelegate: message.kind === "delegate",
      owed,
      mode: isReadOnly || frame.isStatic === t.true ? Mode.ReadOnly : Mode.Reentered,
      selector,
      resumed,
    });
  }

  /** During the constructor, the contracts that have no code yet can only be sent ether. */
  private passWithoutCode(state: State): void {
    const { machine } = this;
    const { accounts } = state.world;
    const lacksCode = (instance: Instance): boolean => accounts.get(instance)!.hasCode === machine.t.false;
    state.world = { ...anyWorld(machine, state.world, lacksCode), steps: state.world.steps };
    for (const instance of accounts.keys()) changeBalance(machine, state, instance, machine.fresh("forced", ETHER));
  }

  /** -1 for no selector. */
  private selectorSent({ kind, input }: Message): bigint | undefined {
    const { t } = this.machine;
    if (kind !== "delegate" && input.size === t.zero) return -1n;
    const selector = kind !== "delegate" && t.knows(t.atLeast(input.size, 4)) ? input.read(t.zero, 4) : undefined;
    return selector?.isConstant ? selector.value : undefined;
  }

  /** Contracts that a transaction creates are not followed beyond it, or through unknown code. */
  private afterAnyEntries(world: World): World {
    const { machine, instances } = this;
    const after = anyWorld(machine, world, (instance) => instances.includes(instance));
    const accounts = new Map(after.accounts);
    instances.forEach((instance, i) => {
      const account = accounts.get(instance)!;
      const [storage, transient] = [account.storage, account.transient].map((log, j) => {
        const regions = this.regions[2 * i + j];
        return regions.length === 0 ? log : machine.forget(log, machine.storage, regions);
      });
      accounts.set(instance, { ...account, storage, transient, balance: machine.fresh("balance", ETHER) });
    });
    return { ...after, accounts };
  }

  /** Says whether they kept to what the passes before had found. */
  private runEntries(deployed: State, start: Site, isImpatient: boolean): boolean {
    const { machine } = this;
    const { t } = machine;
    const since = t.now;
    const mode = machine.fresh("mode", { lo: 0n, hi: BigInt(this.deepestMode) });
    const moment = (this.moment = { number: machine.fresh("number", COUNT), time: machine.fresh("time", COUNT), mode });
    const state = { ...deployed, world: this.afterAnyEntries(deployed.world), gas: t.of(COUNT.hi) };
    const head = this.snapshot(state.world, moment);
    const flag = machine.freshTruth("invariant");
    machine.assume(state, flag);
    this.calls = [];

    const arrivals = entriesOf(machine, this.instances).flatMap((entry): Site[] => {
      const earlierCalls = this.calls.length;
      const end = this.runEntry(entry, { ...state });
      const sites = end ? [{ path: end.path, now: this.snapshot(end.world, moment), before: head }] : [];
      this.closeScope([...sites, ...this.calls.slice(earlierCalls).map(({ owed }) => owed)]);
      return sites;
    });
    arrivals.push({ ...this.passTime(state), before: head });
    const owed = [start, ...arrivals, ...this.calls.map(({ owed }) => owed)];
    if (!this.review(head, owed.slice(1), isImpatient)) return false;

    const resumed = this.calls.flatMap(({ resumed }) => resumed ?? []);
    const spaces = head.logs.map(() => machine.storage);
    const { steps, accounts } = state.world;
    const { ops } = machine.survey;
    const seesEther = [Op.Balance, Op.SelfBalance, Op.Call].some((op) => ops.has(op));
    const balances = seesEther ? [] : [...accounts.values()].map(({ balance }) => balance);
    const block = [...(ops.has(Op.Number) ? [] : [moment.number]), ...(ops.has(Op.Timestamp) ? [] : [moment.time])];
    const common = { since, head, spaces, start, mode, steps, unseen: [mode, steps, ...balances, ...block] };
    const callsBack = arrivals.flatMap((site) => {
      const path = machine.fork({ ...state, path: site.path }, t.equal(mode, Mode.Reentered))?.path;
      return path ? { ...site, path } : [];
    });
    this.cuts = [{ ...common, kind: "contract", assumed: [{ path: state.path, now: head, flag }, ...resumed], owed }];
    if (resumed.length > 0) this.cuts.push({ ...common, kind: "reentrancy", assumed: resumed, owed: callsBack });
    return true;
  }

  /** Gives the state after it, if it can succeed. */
  private runEntry(entry: Entry, state: State): State | undefined {
    const { machine, selectors } = this;
    const { t } = machine;
    const { instance, selected } = entry;
    const { number, time, mode } = this.moment!;
    const [caller, value] = [machine.fresh("sender", ADDRESS), machine.fresh("value", ETHER)];
    const { selector, isValid } = selectorOf(machine, entry);
    // Calldata of under four bytes reads as a selector that ends in a zero byte.
    const size = machine.fresh("size", { lo: selected && selected.selector % 256 !== 0 ? 4n : 0n, hi: SIZE.hi });
    const calldata = calldataOf(machine, selector, machine.unknownBytes(size), size);

    const isLibrary = instance.contract.contractKind === ContractKind.Library;
    const isSent =
      selectors.has(undefined) || (selected ? selectors.has(BigInt(selected.selector)) : selectors.size > 0);
    const isStranger = t.all(this.instances.map(({ address }) => t.unequal(caller, address)));
    const mayCall = isLibrary ? t.true : isSent ? t.or(isStranger, t.unequal(mode, Mode.Outermost)) : isStranger;
    const { hasCode } = state.world.accounts.get(instance)!;
    if (
      !machine.assume(
        state,
        t.all([isValid, mayCall, hasCode, t.or(t.unequal(caller, 0), t.unequal(mode, Mode.Outermost))]),
      )
    )
      return undefined;

    // A library's code runs on the storage of whoever calls it, and a delegate call may be of the contract itself.
    const world = isLibrary || this.delegates ? anyWorld(machine, state.world) : state.world;
    state.world = { ...world, steps: t.add(world.steps, 1) };
    const isStatic = t.equal(mode, Mode.ReadOnly);
    const environment = newEnvironment(machine, number, time);
    const owner = isLibrary ? new Instance(instance.contract, machine.fresh("library", ADDRESS)) : instance;
    const context = { owner, caller, value, calldata, isStatic, environment, parent: undefined };
    const [outcome] = enter(machine, instance, context, state, isLibrary || this.delegates ? t.zero : value);
    return outcome && !isLibrary && machine.assume(outcome.state, t.not(isStatic)) ? outcome.state : undefined;
  }

  /** Ether may arrive at any time. Between transactions time goes on, and transient storage is cleared. */
  private passTime(head: State): Site {
    const { machine } = this;
    const { t } = machine;
    const { number, time, mode } = this.moment!;
    const state = { ...head };
    const isBetween = t.equal(mode, Mode.Outermost);
    const later = (now: Term): Term => t.add(now, t.choice(isBetween, machine.fresh("delay", COUNT), 0));
    const moment = { number: later(number), time: later(time), mode };
    machine.assume(state, t.and(t.within(moment.number, COUNT), t.within(moment.time, COUNT)));
    for (const instance of this.instances) changeBalance(machine, state, instance, machine.fresh("forced", ETHER));
    const { scalars, logs } = this.snapshot(state.world, moment);
    const isTransient = (i: number): boolean => i % 2 === 1;
    return {
      path: state.path,
      now: { scalars, logs: logs.map((log, i) => (isTransient(i) ? joinLogs(isBetween, BLANK, log) : log)) },
    };
  }

  private review(head: Snapshot, sites: readonly Site[], isImpatient: boolean): boolean {
    const { selectors, calls, regions, deepestMode, delegates } = this;
    this.delegates ||= calls.some(({ isDelegate }) => isDelegate);
    const selectorCount = selectors.size;
    for (const { selector } of calls) selectors.add(selector);
    this.deepestMode = Math.max(deepestMode, ...calls.map(({ mode }) => mode));
    this.regions = regions.map((before, i) => {
      const ends = sites.map(({ now }) => now.logs[i]);
      const written = writesSince(head.logs[i], ends).map(({ region }) => region);
      // What the constructor left in transient storage is cleared, which is a change too.
      if (i % 2 === 1 && head.logs[i] !== BLANK)
        written.push(...writesSince(BLANK, [head.logs[i]]).map((it) => it.region));
      const after = union(before, written);
      return isImpatient && after !== before ? [EVERYWHERE] : after;
    });
    const isSame = this.regions.every((after, i) => after === regions[i]);
    return (
      isSame && selectors.size === selectorCount && this.deepestMode === deepestMode && this.delegates === delegates
    );
  }

  private snapshot(world: World, { number, time, mode }: Moment): Snapshot {
    const accounts = this.instances.map((instance) => world.accounts.get(instance)!);
    return {
      scalars: [...accounts.map(({ balance }) => balance), number, time, mode, world.steps],
      logs: accounts.flatMap(({ storage, transient }) => [storage, transient]),
    };
  }

  private closeScope(owed: readonly Site[]): void {
    this.scopes.push({ hits: this.machine.hits.splice(0), loops: this.prover.loops.splice(0), owed });
  }
}
