/** The strategy of a proof: it covers every run, and so some that cannot happen. */
import { Op } from "../../ir/op";
import type { IrFunction } from "../../ir/function";
import type { Block } from "../../ir/function";
import { type ContractDefinition } from "../../syntax/tree";
import { balanceOf } from "../execute/ether";
import type { Edge, Frame, Invocation, LoopRun, Machine, Message, Outcome, Strategy } from "../execute/machine";
import { type Progress, unroll } from "../execute/unroll";
import { Kind, type Term } from "../smt/term";
import { BLANK, type Log } from "../state/log";
import { Instance, type State } from "../state/state";
import { ADDRESS, COUNT, NEW_ADDRESS, SIZE, WORD } from "../words/ranges";
import type { Cut } from "./cut";
import { LoopCut } from "./loop-cut";
import { afterAnyCalls } from "./recursion";

/** The most rounds that are run one by one: if their number is fixed, and if it is only known to be small. */
const [MOST_FIXED_ROUNDS, MOST_OPEN_ROUNDS] = [300, 24];
/** Likewise the depth of a recursion. */
const [MOST_FIXED_DEPTH, MOST_OPEN_DEPTH] = [64, 2];

/** What calls of unknown code mean depends on whether the contract is deployed yet. */
export interface Outside {
  callUnknown(frame: Frame, message: Message, state: State): Outcome[];
  /** Gives a function that forgets the calls that are made from now on. */
  checkpoint(): () => void;
}

export class Prover implements Strategy {
  readonly mostBytes = SIZE.hi;
  readonly isProof = true;
  machine!: Machine;
  outside!: Outside;
  /** The loops that have been cut. */
  readonly loops: Cut[] = [];
  /** Those that have been unrolled in vain. */
  private readonly endless = new Set<Block>();
  /** The functions that are being run from an unknown state, which covers all deeper calls in that frame. */
  private readonly covered = new Map<Frame, Set<IrFunction>>();
  /** What is unknown of other accounts stays the same until the next call, as their balances do. */
  private readonly observations = new Map<Log, Map<Op, (argument: Term) => Term>>();

  runLoop(plain: LoopRun, state: State): Edge[] {
    const checkpoint = (): (() => void) => {
      const [undo, undoCalls, count] = [plain.checkpoint(), this.outside.checkpoint(), this.loops.length];
      return () => void [undo(), undoCalls(), (this.loops.length = count)];
    };
    const loop = { ...plain, checkpoint };
    const undo = checkpoint();
    const { edges, isComplete } = unroll(loop, state, (progress) => this.mayEndSoon(loop.header, state, progress));
    if (isComplete) return edges;
    undo();
    const { cut, exits } = new LoopCut(this.machine, loop, state).run();
    if (cut) this.loops.push(cut);
    return exits;
  }

  invoke(invocation: Invocation, state: State): State | undefined {
    const { machine } = this;
    const { fn, frame, running, run } = invocation;
    const covered = this.covered.get(frame) ?? new Set<IrFunction>();
    const depth = running.at(-1) === state.path ? MOST_FIXED_DEPTH : MOST_OPEN_DEPTH;
    const isFollowed = running.length < depth && !machine.program.targets.abstracted.has(fn.declarationId);
    if (isFollowed && !covered.has(fn)) return run(state);
    if (!covered.has(fn)) {
      this.covered.set(frame, covered.add(fn));
      const isDeeper = machine.freshTruth("deeper");
      run(afterAnyCalls(machine, invocation, machine.fork(state, isDeeper)!, fn.params.length));
      covered.delete(fn);
      machine.assume(state, machine.t.not(isDeeper));
    }
    return afterAnyCalls(machine, invocation, state, fn.resultCount);
  }

  align(address: Term): Term {
    return address;
  }

  distinguishes({ to }: Message, { address }: Instance): boolean {
    const mayBe = (term: Term): boolean => term === address || (term.kind === Kind.Choice && term.args.some(mayBe));
    return to.birth >= address.birth && mayBe(to);
  }

  callUnknown(frame: Frame, message: Message, state: State): Outcome[] {
    return this.outside.callUnknown(frame, message, state);
  }

  /** Its state is unknown, and stays as it is for as long as no other code runs. */
  trust({ to }: Message, contract: ContractDefinition, state: State): Instance {
    const { machine } = this;
    const { t } = machine;
    const instance = new Instance(contract, to);
    const [storage, transient] = [BLANK, BLANK].map((log) => machine.forget(log, machine.storage));
    const balance = balanceOf(machine, state.world, to);
    const account = { exists: t.true, hasCode: t.true, nonce: t.one, balance, storage, transient };
    const others = [...state.world.accounts.keys()].map(({ address }) => t.unequal(to, address));
    machine.assume(state, t.all(others));
    state.world = { ...state.world, accounts: new Map(state.world.accounts).set(instance, account) };
    return instance;
  }

  newAddress(_creator: Instance, _op: Op, state: State): Term {
    const { machine } = this;
    const { t } = machine;
    const address = machine.fresh("address", NEW_ADDRESS);
    for (const instance of state.world.accounts.keys()) machine.assume(state, t.unequal(address, instance.address));
    return address;
  }

  libraryAddress(library: ContractDefinition): Term {
    return this.machine.fixed(library, "library", ADDRESS);
  }

  observe(op: Op, argument: Term, frame: Frame, { world }: State): Term {
    const { machine, observations } = this;
    if (op === Op.Gas) return machine.fresh("gas", COUNT);
    const number = frame.environment.get(Op.Number)!;
    if (op === Op.BlockHash) return machine.fixed(undefined, "block_hash", WORD, [number, argument]);
    if (op === Op.BlobHash) return machine.fixed(undefined, "blob_hash", WORD, [frame.environment.get(op)!, argument]);
    const functions = observations.get(world.ledger) ?? new Map<Op, (argument: Term) => Term>();
    if (!functions.has(op)) functions.set(op, machine.freshFunction("account", op === Op.ExtCodeSize ? SIZE : WORD));
    observations.set(world.ledger, functions);
    return functions.get(op)!(argument);
  }

  private mayEndSoon(header: Block, { path }: State, { rounds, openRounds, ends }: Progress): boolean {
    const { t } = this.machine;
    const isNear = ({ from, state }: Edge): boolean => {
      const { condition } = state.path;
      const [compared = t.zero] = (condition.kind === Kind.Not ? condition.args[0] : condition).args;
      const { lo, hi } = t.paths.on(path, () => t.rangeOf(compared));
      return from !== header || (!compared.isFormula && hi - lo <= 3 * MOST_OPEN_ROUNDS);
    };
    if (this.endless.has(header)) return false;
    const goesOn = rounds < MOST_FIXED_ROUNDS && openRounds < MOST_OPEN_ROUNDS && ends.every(isNear);
    if (!goesOn && rounds > 2) this.endless.add(header);
    return goesOn;
  }
}
