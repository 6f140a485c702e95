/** All the histories of a contract up to some length, as terms: its creation, then one call of any entry at a time. */
import { STARTING_BALANCE } from "../../chain/accounts";
import type { Context, ContextField, Hex, Message, Step, Transaction } from "../../driver/checking";
import { Op } from "../../ir/op";
import type { ContractDefinition } from "../../syntax/tree";
import { deploy } from "../execute/calls";
import { firstState, newEnvironment } from "../execute/entries";
import { changeBalance } from "../execute/ether";
import { type Hit, Machine } from "../execute/machine";
import { idOf, type Program, type Survey } from "../execute/program";
import type { Model } from "../smt/model";
import type { Term } from "../smt/term";
import { BLANK, type Forgotten } from "../state/log";
import { Instance, type State, withAccount } from "../state/state";
import { ADDRESS, COUNT, ETHER } from "../words/ranges";
import { type Bounds, type Caller, chosen, Explorer } from "./explorer";
import { addressText, CONTRACT_ADDRESS, FAMILIAR_ADDRESSES, hexOf, libraryAddressAt } from "./notation";

/** A history with values for all its unknowns. */
export interface Run {
  readonly steps: readonly Step[];
  readonly chainId: bigint | undefined;
  /** Those that matter. */
  readonly balances: ReadonlyMap<Hex, bigint>;
  /** The addresses that must have code, whether or not they are called. */
  readonly contracts: ReadonlySet<Hex>;
}

const FIELDS: ReadonlyMap<Op, ContextField> = new Map([
  [Op.Origin, "origin"],
  [Op.GasPrice, "gasPrice"],
  [Op.Number, "number"],
  [Op.Timestamp, "timestamp"],
  [Op.Coinbase, "coinbase"],
  [Op.PrevRandao, "prevrandao"],
  [Op.GasLimit, "gaslimit"],
  [Op.BaseFee, "basefee"],
  [Op.BlobBaseFee, "blobbasefee"],
]);

export class History {
  readonly machine: Machine;
  readonly explorer: Explorer;
  private readonly steps: ((model: Model, isCompact: boolean) => Step[])[] = [];
  private readonly root: Instance;
  private readonly ledger: Forgotten;
  /** Absent if no further step can follow. */
  private state: State | undefined;
  private block: readonly [number: Term, time: Term];

  constructor(
    program: Program,
    survey: Survey,
    contract: ContractDefinition,
    bounds: Bounds,
    limits: { trustsCallees: boolean; mostWork: number },
  ) {
    this.explorer = new Explorer(bounds);
    const machine = new Machine(program, survey, this.explorer, limits.trustsCallees, limits.mostWork);
    this.explorer.machine = this.machine = machine;
    this.root = new Instance(contract, machine.t.of(CONTRACT_ADDRESS));
    this.ledger = machine.forget(BLANK, machine.ledger, undefined, ETHER);
    this.state = firstState(machine, this.ledger);
    this.block = [machine.t.zero, machine.t.zero];
  }

  get length(): number {
    return this.steps.length;
  }

  /** Adds a step, and gives the goals that it may reach. Gives nothing if no longer history is of any use. */
  extend(): Hit[] | undefined {
    const { machine, explorer } = this;
    if (this.state === undefined) return undefined;
    const state = { ...this.state };
    const forced = machine.fresh("forced", ETHER);
    machine.t.paths.enter(machine.t.paths.root);
    explorer.wishes.modest(machine.t, forced);
    const context = this.nextContext(state);
    const messageIn = this.length === 0 ? this.create(context, forced, state) : this.call(context, forced, state);
    const kind = this.length === 0 ? "create" : "call";
    this.steps.push((model, isCompact) => {
      const value = model.valueOf(forced);
      const from = addressText(model.valueOf(context.caller));
      const transaction: Transaction = {
        ...messageIn(model, isCompact),
        kind,
        from,
        context: this.contextIn(model, context),
      };
      return value > 0n ? [{ kind: "credit", to: addressText(CONTRACT_ADDRESS), value }, transaction] : [transaction];
    });
    return machine.hits.splice(0);
  }

  runIn(model: Model, isCompact: boolean): Run {
    const { machine, explorer, ledger } = this;
    const [balances, contracts] = [new Map<Hex, bigint>(), new Set<Hex>()];
    const hasCode = explorer.hasCodeAt(machine.t.zero).symbol;
    for (const [term, value] of model.given) {
      const address = (): Hex => addressText(BigInt.asUintN(160, model.valueOf(term.args[0])));
      if (term.symbol === ledger.symbol) balances.set(address(), value);
      else if (term.symbol === hasCode && value === 1n) contracts.add(address());
    }
    const libraries = machine.survey.libraries.map((library, i): Step => {
      const [from, to] = [FAMILIAR_ADDRESSES[0], libraryAddressAt(i)].map(addressText);
      return {
        kind: "create",
        contract: idOf(library),
        from,
        to,
        value: 0n,
        data: "0x",
        replies: [],
        context: { number: 0n, timestamp: 0n },
      };
    });
    const steps = [...libraries, ...this.steps.flatMap((stepsIn) => stepsIn(model, isCompact))];
    const chainId = [...model.given].find(([{ symbol }]) => symbol!.name === "chain_id")?.[1];
    return { steps, chainId, balances, contracts };
  }

  private nextContext(state: State): Caller {
    const { machine, explorer } = this;
    const { t } = machine;
    const { wishes } = explorer;
    const [caller, value] = [machine.fresh("sender", { ...ADDRESS, lo: 1n }), machine.fresh("value", ETHER)];
    const block = [machine.fresh("number", COUNT), machine.fresh("time", COUNT)] as const;
    const environment = newEnvironment(machine, ...block);
    wishes.add(t.equal(caller, FAMILIAR_ADDRESSES[0]), t.equal(environment.get(Op.Origin)!, caller));
    wishes.familiar(t, caller);
    wishes.modest(t, value);
    block.forEach((now, i) => wishes.add(t.equal(now, t.add(this.block[i], 1)), t.less(this.block[i], now)));
    if (machine.survey.ops.has(Op.Balance)) wishes.add(t.equal(this.ledger.unknownAt(caller), STARTING_BALANCE));

    const known = [this.root, ...state.world.accounts.keys()].map(({ address }) => t.unequal(caller, address));
    machine.assume(state, t.all([...known, ...block.map((now, i) => t.atLeast(now, this.block[i]))]));
    explorer.charge(state, caller, value);
    this.block = block;
    return { caller, value, environment, isStatic: t.false };
  }

  private create(context: Caller, forced: Term, state: State): (model: Model, isCompact: boolean) => Message {
    const { machine, explorer, root } = this;
    const { t, program } = machine;
    const { constructorFunction } = program.model.contract(root.contract).own;
    const args = explorer.argumentsFor(
      constructorFunction ? program.model.functionTypeOf(constructorFunction).parameters : [],
      state,
    );
    state.world = { ...state.world, ledger: machine.ledger.put(state.world.ledger, root.address, forced) };
    const bytes = { size: t.of(args.size), read: args.read };
    const [outcomes, repliesIn] = explorer.collectReplies(() =>
      deploy(machine, root, bytes, { ...context, parent: undefined }, state),
    );
    this.state = outcomes[0]?.state;
    return (model, isCompact) => ({
      contract: idOf(root.contract),
      to: addressText(CONTRACT_ADDRESS),
      value: model.valueOf(context.value),
      data: hexOf(isCompact ? args.compact(model) : args.padded(model)),
      replies: repliesIn(model, isCompact),
    });
  }

  private call(context: Caller, forced: Term, state: State): (model: Model, isCompact: boolean) => Message {
    const { machine, explorer, root } = this;
    for (const instance of state.world.accounts.keys())
      state.world = withAccount(state.world, instance, { transient: BLANK });
    changeBalance(machine, state, root, forced);
    const { calls, ends } = explorer.callAnyEntry(context, state);
    this.state = machine.join(ends);
    return (model, isCompact) => chosen(calls, model, isCompact)[0];
  }

  private contextIn(model: Model, { environment }: Caller): Context {
    const isNeeded = ([op, term]: [Op, Term]): boolean =>
      FIELDS.has(op) && model.given.has(term) && this.machine.survey.ops.has(op);
    const fields = [...environment].filter(
      (entry) => entry[0] === Op.Number || entry[0] === Op.Timestamp || isNeeded(entry),
    );
    return Object.fromEntries(fields.map(([op, term]) => [FIELDS.get(op), model.valueOf(term)]));
  }
}
