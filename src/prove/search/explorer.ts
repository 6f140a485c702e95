/** The strategy of a search: it takes only runs that can be replayed, and so misses some that can happen. */
import { Op } from "../../ir/op";
import { bigIntToBytes, bytesToBigInt } from "../../support/bytes";
import { keccak256 } from "../../support/keccak";
import type { ContractDefinition } from "../../syntax/tree";
import {
  type Edge,
  type Frame,
  type Invocation,
  type LoopRun,
  Machine,
  type Message,
  type Outcome,
  type Strategy,
  type Subject,
} from "../execute/machine";
import { unroll } from "../execute/unroll";
import { Kind, linearOf, type Term } from "../smt/term";
import { type Instance, type State, withAccount } from "../state/state";
import { NEW_ADDRESS, WORD } from "../words/ranges";
import { Messages } from "./messages";
import { CONTRACT_ADDRESS, GAS_LIMIT, libraryAddressAt } from "./notation";
import { Strangers } from "./strangers";

/** How far a search goes. */
export interface Bounds {
  /** Of a loop that could end sooner. */
  readonly rounds: number;
  /** For each call of unknown code. */
  readonly callbacks: number;
  /** Whether only offsets of whole words are followed. */
  readonly isAligned: boolean;
}

const MOST_ROUNDS = 2000;
const MOST_DEPTH = 40;
const MOST_NONCE = 64;

export class Explorer implements Strategy {
  readonly mostBytes = 1n << 20n;
  readonly isProof = false;
  readonly machine: Machine;
  readonly messages: Messages;
  readonly strangers: Strangers;
  /** Whether wider bounds would allow more runs. */
  wasCut = false;

  constructor(
    subject: Subject,
    private readonly bounds: Bounds,
  ) {
    this.machine = new Machine(subject, this);
    this.messages = new Messages(this.machine);
    this.strangers = new Strangers(this.messages, bounds.callbacks);
  }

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
    if (running.length < (running.at(-1) === state.path ? MOST_DEPTH : Math.max(1, this.bounds.rounds)))
      return run(state);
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

  callUnknown(frame: Frame, message: Message, state: State): Outcome[] {
    return this.strangers.call(frame, message, state);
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
    return t.choice(t.atLeast(this.strangers.hasCodeAt(argument), 1), something, 0);
  }
}

/** The hash of the creator and its nonce, as a list in RLP. */
function createdBy(creator: bigint, nonce: number): bigint {
  const count = nonce < 0x80 ? [nonce] : [0x81, nonce];
  const list = Uint8Array.of(0xd5 + count.length, 0x94, ...bigIntToBytes(creator, 20), ...count);
  return bytesToBigInt(keccak256(list).subarray(12));
}
