/** The calls that a search makes of known contracts. */
import type { Message as Call, Reply } from "../../driver/checking";
import { Op } from "../../ir/op";
import type { Type } from "../../sema/types";
import { bigIntToBytes, concatBytes } from "../../support/bytes";
import { NodeKind, StateMutability } from "../../syntax/tree";
import { enter } from "../execute/calls";
import { calldataOf, entriesOf, type Entry, selectorOf } from "../execute/entries";
import type { Frame, Machine } from "../execute/machine";
import { idOf } from "../execute/program";
import type { Model } from "../smt/model";
import type { Term } from "../smt/term";
import type { State } from "../state/state";
import { Arguments } from "./calldata";
import { addressText, hexOf } from "./notation";
import { Wishes } from "./wishes";

/** Something that happens if its guard holds, with what it is in a model, in the compact encoding or the padded one. */
export interface Choice<T> {
  readonly guard: Term;
  read(model: Model, isCompact: boolean): T;
}

export type Caller = Pick<Frame, "caller" | "value" | "isStatic" | "environment">;

export class Messages {
  readonly wishes = new Wishes();
  /** Those that unknown code gives to the running message. */
  replies: Choice<Reply>[] = [];

  constructor(readonly machine: Machine) {}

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
  argumentsFor(types: readonly Type[], state: State): Arguments {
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
