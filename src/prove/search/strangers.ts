/** What unknown code does in a search: no more than a stand-in can be made to do. */
import type { Message as Call, Reply } from "../../driver/checking";
import { bigIntToBytes, concatBytes } from "../../support/bytes";
import { changeBalance, pay } from "../execute/ether";
import type { Frame, Message, Outcome } from "../execute/machine";
import type { Model } from "../smt/model";
import type { Term } from "../smt/term";
import { type State, withAccount } from "../state/state";
import { wordsSource } from "../words/bytes";
import { BIT, ETHER, NEW_ADDRESS, WORD } from "../words/ranges";
import { type Choice, chosen, type Messages } from "./messages";
import { addressText, hexOf } from "./notation";

const MOST_RETURNED = 1024n;

export class Strangers {
  /** Whether any has had the chance to. */
  mayCallBack = false;
  private isCalledBack = false;

  constructor(
    private readonly messages: Messages,
    private readonly mostCallbacks: number,
  ) {}

  call(frame: Frame, message: Message, start: State): Outcome[] {
    const { machine } = this.messages;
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
    return this.messages.machine.fixed(undefined, "has_code", BIT, [address]);
  }

  private reply(frame: Frame, { to, outputSize }: Message, kind: Reply["kind"], state: State): Outcome[] {
    const { machine, wishes } = this.messages;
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
    this.messages.replies.push({ guard, read });

    const failure = machine.fork({ ...state, returned }, t.not(succeeds))!;
    machine.assume(state, succeeds);
    if (kind === "delegate") {
      const before = state.world.accounts.get(frame.instance)!.storage;
      const after = storage.put(before, slot, t.choice(writes, written, storage.read(before, slot)));
      if (this.mostCallbacks > 0) state.world = withAccount(state.world, frame.instance, { storage: after });
      else machine.assume(state, t.not(writes));
    }
    const isPaid = this.messages.charge(state, to, forced) && changeBalance(machine, state, frame.instance, forced);
    const success = isPaid ? this.callBack(frame, to, kind, state, calls) : undefined;
    return [
      ...(success ? [{ state: { ...success, returned }, succeeded: true }] : []),
      { state: failure, succeeded: false },
    ];
  }

  private callBack(frame: Frame, caller: Term, kind: Reply["kind"], start: State, calls: Choice<Call>[]): State {
    const { machine, wishes } = this.messages;
    const { t } = machine;
    if (this.isCalledBack || kind === "stipend") return start;
    this.mayCallBack = true;
    if (kind === "delegate") return start;
    const isStatic = kind === "static" ? t.true : frame.isStatic;
    let state = start;
    this.isCalledBack = true;
    for (let i = 0; i < (isStatic === t.true ? Math.min(1, this.mostCallbacks) : this.mostCallbacks); i++) {
      const isMade = machine.freshTruth("calls_back");
      const value = isStatic === t.true ? t.zero : machine.fresh("value", ETHER);
      wishes.add(t.not(isMade));
      wishes.modest(t, value);
      const calling = machine.fork(state, isMade)!;
      const context = { caller, value, isStatic, environment: frame.environment };
      const found = this.messages.charge(calling, caller, value)
        ? this.messages.callAnyEntry(context, calling)
        : undefined;
      calls.push(...(found?.calls ?? []));
      state = machine.join([machine.fork(state, t.not(isMade))!, ...(found?.ends ?? [])])!;
    }
    this.isCalledBack = false;
    return state;
  }
}
