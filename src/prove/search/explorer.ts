/** The strategy of a search: it takes only runs that can be replayed, and so misses some that can happen. */
import type { Message as Call, Reply } from "../../driver/checking";
import { Op } from "../../ir/op";
import { bigIntToBytes, bytesToBigInt, concatBytes } from "../../support/bytes";
import { keccak256 } from "../../support/keccak";
import { type ContractDefinition, NodeKind, StateMutability } from "../../syntax/tree";
import { enter } from "../execute/calls";
import { calldataOf, entriesOf, type Entry, selectorOf } from "../execute/entries";
import { changeBalance, pay } from "../execute/ether";
import type { Edge, Frame, Invocation, LoopRun, Machine, Message, Outcome, Strategy } from "../execute/machine";
import { idOf } from "../execute/program";
import { unroll } from "../execute/unroll";
import type { Model } from "../smt/model";
import { Kind, linearOf, type Term } from "../smt/term";
import { type Instance, type State, withAccount } from "../state/state";
import { wordsSource } from "../words/bytes";
import { BIT, ETHER, NEW_ADDRESS, WORD } from "../words/ranges";
import { Arguments } from "./calldata";
import { addressText, CONTRACT_ADDRESS, GAS_LIMIT, hexOf, libraryAddressAt } from "./notation";
import { Wishes } from "./wishes";

/** How far a search goes. */
export interface Bounds {
  /** Of a loop that could end sooner. */
  readonly rounds: number;
  /** For each call of unknown code. */
  readonly callbacks: number;
  readonly isAligned: boolean;
}

/** Something that happens if its guard holds, with what it is in a model. */
export interface Choice<T> {
  readonly guard: Term;
  read(model: Model, isCompact: boolean): T;
}

export type Caller = Pick<Frame, "caller" | "value" | "isStatic" | "environment">;

const MOST_ROUNDS = 2000;
const MOST_DEPTH = 40;
const MOST_RETURNED = 1024n;
const MOST_NONCE = 64;

export class Explorer implements Strategy {
  readonly mostBytes = 1n << 20n;
  readonly isProof = false;
  machine!: Machine;
  readonly wishes = new Wishes();
  /** Whether the bounds have cut a run short, and whether a call back was left out. */
  wasCut = false;
  mayCallBack = false;
  /** Where the calls of unknown code go that the running message makes. */
  replies: Choice<Reply>[] = [];
  private isCalledBack = false;

  constructor(private readonly bounds: Bounds) {}

  runLoop(loop: LoopRun, state: State): Edge[] {
    const { edges, isComplete } = unroll(
      loop,
      state,
      (it) => it.openRounds <= this.bounds.rounds && it.rounds < MOST_ROUNDS,
    );
    this.wasCut ||= !isComplete;
    return edges;
  }

  invoke({ running, run }: Invocation, state: State): State | undefined {
    if (running.length < (running.at(-1) === state.path ? MOST_DEPTH : this.bounds.rounds)) return run(state);
    this.wasCut = true;
    return undefined;
  }

  /** An offset that a decoder follows is taken to be whole words, since any other one mixes all words that it may meet. */
  align(address: Term, state: State): Term {
    const { machine } = this;
    const { t } = machine;
    const { atoms, factors, constant } = linearOf(t.refine(address));
    const whole = atoms.map((atom, i) => {
      if (factors[i] !== 1n || atom.zeros >= 5 || atom.cases < Infinity || atom.symbol?.birth === 0) return atom;
      if (atom.symbol?.pointsTo || (atom.kind === Kind.Choice && atom.mayPoint)) return atom;
      this.wasCut = true;
      const rounded = t.mul(32, t.quotient(atom, 32));
      return this.bounds.isAligned && machine.assume(state, t.equal(atom, rounded)) ? rounded : atom;
    });
    return t.linear(whole, factors, constant);
  }

  /** A contract is not searched for calls of itself, unless its code says `this`. */
  distinguishes({ to }: Message, { address }: Instance): boolean {
    return address.value !== CONTRACT_ADDRESS || to.cases < Infinity;
  }

  trust(): undefined {
    return undefined;
  }

  /** Runs any one entry of any instance, getters apart. Gives the states in which it has succeeded and changed something. */
  callAnyEntry(context: Caller, state: State): { calls: Choice<Call>[]; ends: State[] } {
    const { machine } = this;
    const { t } = machine;
    const entries = entriesOf(machine, state.world.accounts.keys()).filter(
      ({ selected }) => !selected || selected.declaration.kind !== NodeKind.VariableDeclaration,
    );
    const index = machine.fresh("entry", { lo: 0n, hi: BigInt(entries.length) });
    const [calls, ends]: [Choice<Call>[], State[]] = [[], []];
    const rest = { ...state };
    for (const [i, entry] of entries.entries()) {
      t.paths.enter(rest.path);
      const isChosen = t.atMost(index, i);
      const start = machine.fork(rest, isChosen);
      machine.assume(rest, t.not(isChosen));
      if (start === undefined || !machine.assume(start, start.world.accounts.get(entry.instance)!.hasCode)) continue;
      const { call, end } = this.callEntry(entry, context, start);
      calls.push(call);
      if (end && hasChanged(state, end)) ends.push({ ...state, path: end.path, world: end.world });
    }
    return { calls, ends };
  }

  /** Gives the arguments of a call or creation, and says what must and should hold of them. */
  argumentsFor(types: ConstructorParameters<typeof Arguments>[1], state: State): Arguments {
    const { machine, wishes } = this;
    const { t } = machine;
    const args = new Arguments(machine, types);
    for (const [length, room] of args.lengths) {
      machine.assume(state, t.atMost(length, room));
      wishes.small(t, length);
    }
    for (const address of args.addresses) wishes.familiar(t, address);
    return args;
  }

  /** Runs `work`, and gives the replies that it asks for. */
  collectReplies<T>(work: () => T): [T, (model: Model, isCompact: boolean) => Reply[]] {
    const outer = this.replies;
    const replies: Choice<Reply>[] = (this.replies = []);
    const result = work();
    this.replies = outer;
    return [result, (model, isCompact) => chosen(replies, model, isCompact)];
  }

  /** Takes ether from an account that no instance has. If no code looks at such balances, all have enough. */
  charge(state: State, address: Term, value: Term): boolean {
    const { t, ledger, survey } = this.machine;
    if (!survey.ops.has(Op.Balance)) return true;
    const { world } = state;
    const left = t.sub(ledger.read(world.ledger, address), value);
    state.world = { ...world, ledger: ledger.put(world.ledger, address, left) };
    return this.machine.assume(state, t.atLeast(left, 0));
  }

  callUnknown(frame: Frame, message: Message, start: State): Outcome[] {
    const { machine } = this;
    const { t } = machine;
    const { kind, to, value } = message;
    if (kind === "create") return [];
    const others = [...start.world.accounts.keys(), ...machine.libraries.values()].map(({ address }) => address);
    const isPrecompile = t.within(to, { lo: 1n, hi: NEW_ADDRESS.lo - 1n });
    const isStranger = t.all([t.not(isPrecompile), ...others.map((address) => t.unequal(to, address))]);
    const state = machine.fork(start, isStranger);
    if (state === undefined || !pay(machine, state, to, value)) return [];
    const hasCode = t.atLeast(this.hasCodeAt(to), 1);
    const plain = machine.fork({ ...state, returned: machine.noBytes }, t.not(hasCode));
    const outcomes = machine.assume(state, hasCode) ? this.reply(frame, message, kind, state) : [];
    return plain ? [{ state: plain, succeeded: true }, ...outcomes] : outcomes;
  }

  hasCodeAt(address: Term): Term {
    return this.machine.fixed(undefined, "has_code", BIT, [address]);
  }

  newAddress(creator: Instance, op: Op, state: State): Term {
    const { machine } = this;
    const { t } = machine;
    const { nonce } = state.world.accounts.get(creator)!;
    state.world = withAccount(state.world, creator, { nonce: t.add(nonce, 1) });
    // The address from `create2` depends on the bytes of the code.
    if (op === Op.Create2 || !creator.address.isConstant) return machine.fresh("address", NEW_ADDRESS);
    const { lo, hi } = t.rangeOf(nonce);
    let address = t.of(createdBy(creator.address.value, Number(lo)));
    for (let each = Number(lo) + 1; each <= Math.min(Number(hi), MOST_NONCE); each++)
      address = t.choice(t.equal(nonce, each), createdBy(creator.address.value, each), address);
    return address;
  }

  libraryAddress(library: ContractDefinition): Term {
    return this.machine.t.of(libraryAddressAt(this.machine.survey.libraries.indexOf(library)));
  }

  observe(op: Op, argument: Term, { environment }: Frame): Term {
    const { machine } = this;
    const { t, words } = machine;
    const number = environment.get(Op.Number)!;
    const isRecent = (): Term => t.and(t.less(argument, number), t.atLeast(t.add(argument, 256), number));
    if (op === Op.Gas) return machine.fresh("gas", { lo: GAS_LIMIT / 2n, hi: GAS_LIMIT });
    if (op === Op.BlockHash) return t.choice(isRecent(), words.hashes.ofWords("keccak", [argument]), 0);
    if (op === Op.BlobHash) return t.zero;
    const something = machine.fixed(op, "code", { lo: 32n, hi: op === Op.ExtCodeSize ? 1024n : WORD.hi }, [argument]);
    return t.choice(t.atLeast(this.hasCodeAt(argument), 1), something, 0);
  }

  private callEntry(entry: Entry, context: Caller, state: State): { call: Choice<Call>; end: State | undefined } {
    const { machine, wishes } = this;
    const { t } = machine;
    const { instance, selected } = entry;
    const guard = t.paths.guardOf(state.path);
    const { selector, isValid } = selectorOf(machine, entry);
    const args = this.argumentsFor(selected?.type.parameters ?? [], state);
    const extra = machine.fresh("extra", { lo: 0n, hi: 128n });
    wishes.small(t, extra);
    const size = t.add(extra, selected ? 4 + args.size : 0);
    const isPayable = selected === undefined || selected.type.mutability === StateMutability.Payable;
    const inner = {
      ...context,
      owner: instance,
      calldata: calldataOf(machine, selector, args, size),
      parent: undefined,
    };
    const isPossible = machine.assume(state, t.and(isValid, isPayable ? t.true : t.equal(context.value, 0)));
    const [outcomes, repliesIn] = this.collectReplies(() =>
      isPossible ? enter(machine, instance, { ...inner, value: t.settled(context.value) }, state) : [],
    );
    const read = (model: Model, isCompact: boolean): Call => {
      const total = Number(model.valueOf(size));
      const rest =
        isCompact && selected && total === 4 + args.size
          ? args.compact(model)
          : args.padded(model, Math.max(0, total - 4));
      const data = concatBytes([bigIntToBytes(model.valueOf(selector), 4).subarray(0, total), rest]);
      const [to, value] = [addressText(model.valueOf(instance.address)), model.valueOf(context.value)];
      return { contract: idOf(instance.contract), to, value, data: hexOf(data), replies: repliesIn(model, isCompact) };
    };
    return { call: { guard, read }, end: outcomes[0]?.state };
  }

  private reply(frame: Frame, { to, outputSize }: Message, kind: Reply["kind"], state: State): Outcome[] {
    const { machine, wishes } = this;
    const { t, words, storage } = machine;
    const guard = t.paths.guardOf(state.path);
    const mayWrite = kind === "call" && frame.isStatic === t.false;
    const forced = mayWrite ? machine.fresh("forced", ETHER) : t.zero;
    const [slot, written, writes] = [
      machine.fresh("slot", WORD),
      machine.fresh("written", WORD),
      machine.freshTruth("writes"),
    ];
    const succeeds = machine.freshTruth("succeeds");
    const size = machine.fresh("returned", { lo: 0n, hi: kind === "stipend" ? 0n : MOST_RETURNED });
    const wordAt = machine.freshFunction("result", WORD);
    const returned = { size, ...wordsSource(t, words.fields, wordAt) };
    wishes.add(
      t.equal(forced, 0),
      t.not(writes),
      succeeds,
      t.equal(size, outputSize),
      t.equal(t.remainder(size, 32), 0),
    );
    wishes.familiar(t, to);

    const calls: Choice<Call>[] = [];
    const read = (model: Model, isCompact: boolean): Reply => {
      const count = Number(model.valueOf(size));
      const data = Array.from({ length: Math.ceil(count / 32) }, (_, i) =>
        bigIntToBytes(model.valueOf(wordAt(t.of(i))), 32),
      );
      const heir = addressText(model.valueOf(frame.instance.address));
      const isWriting = kind === "delegate" && model.holds(writes);
      return {
        by: addressText(model.valueOf(to)),
        kind: kind === "call" && !mayWrite ? "static" : kind,
        credit: model.valueOf(forced) > 0n ? { kind: "credit", to: heir, value: model.valueOf(forced) } : undefined,
        callbacks: chosen(calls, model, isCompact),
        write: isWriting ? { slot: model.valueOf(slot), value: model.valueOf(written) } : undefined,
        succeeds: model.holds(succeeds),
        data: hexOf(concatBytes(data).subarray(0, count)),
      };
    };
    this.replies.push({ guard, read });

    const failure = machine.fork({ ...state, returned }, t.not(succeeds))!;
    machine.assume(state, succeeds);
    if (kind === "delegate") {
      const before = state.world.accounts.get(frame.instance)!.storage;
      const after = storage.put(before, slot, t.choice(writes, written, storage.read(before, slot)));
      if (this.bounds.callbacks > 0) state.world = withAccount(state.world, frame.instance, { storage: after });
      else machine.assume(state, t.not(writes));
    }
    const isPaid = this.charge(state, to, forced) && changeBalance(machine, state, frame.instance, forced);
    const success = isPaid ? this.callBack(frame, to, kind, state, calls) : undefined;
    return [
      ...(success ? [{ state: { ...success, returned }, succeeded: true }] : []),
      { state: failure, succeeded: false },
    ];
  }

  private callBack(frame: Frame, caller: Term, kind: Reply["kind"], start: State, calls: Choice<Call>[]): State {
    const { machine, wishes } = this;
    const { t } = machine;
    if (this.isCalledBack || kind === "stipend") return start;
    this.mayCallBack = true;
    if (kind === "delegate") return start;
    const isStatic = kind === "static" ? t.true : frame.isStatic;
    let state = start;
    this.isCalledBack = true;
    for (let i = 0; i < (isStatic === t.true ? Math.min(1, this.bounds.callbacks) : this.bounds.callbacks); i++) {
      const isMade = machine.freshTruth("calls_back");
      const value = isStatic === t.true ? t.zero : machine.fresh("value", ETHER);
      wishes.add(t.not(isMade));
      wishes.modest(t, value);
      const calling = machine.fork(state, isMade)!;
      const context = { caller, value, isStatic, environment: frame.environment };
      const found = this.charge(calling, caller, value) ? this.callAnyEntry(context, calling) : undefined;
      calls.push(...(found?.calls ?? []));
      state = machine.join([machine.fork(state, t.not(isMade))!, ...(found?.ends ?? [])])!;
    }
    this.isCalledBack = false;
    return state;
  }
}

export function chosen<T>(choices: readonly Choice<T>[], model: Model, isCompact: boolean): T[] {
  return choices.filter(({ guard }) => model.holds(guard)).map((choice) => choice.read(model, isCompact));
}

function hasChanged(before: State, after: State): boolean {
  return [...after.world.accounts].some(([instance, account]) => {
    const old = before.world.accounts.get(instance);
    return old?.storage !== account.storage || old.balance !== account.balance || old.transient !== account.transient;
  });
}

/** The hash of the creator and its nonce, as a list in RLP. */
function createdBy(creator: bigint, nonce: number): bigint {
  const count = nonce < 0x80 ? [nonce] : [0x81, nonce];
  const list = Uint8Array.of(0xd5 + count.length, 0x94, ...bigIntToBytes(creator, 20), ...count);
  return bytesToBigInt(keccak256(list).subarray(12));
}
