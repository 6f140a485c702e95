/** What all parts of one symbolic run share. */
import type { Block, IrFunction } from "../../ir/function";
import type { IrObject, Segment } from "../../ir/object";
import type { Op } from "../../ir/op";
import type { Span } from "../../source/span";
import { byteArray } from "../../source/utf8";
import type { ContractDefinition } from "../../syntax/tree";
import { congruent } from "../smt/division";
import type { Path } from "../smt/path";
import type { FreeSymbol, Range, Term } from "../smt/term";
import { Terms, Undecided } from "../smt/terms";
import { EVERYWHERE, type Location, type Region } from "../state/location";
import { type Forgotten, type Log } from "../state/log";
import { Space } from "../state/space";
import { type Instance, joinStates, type State } from "../state/state";
import { type Bytes, zeros } from "../words/bytes";
import { power } from "../words/fields";
import { BIT, MODULUS, SIZE, WORD } from "../words/ranges";
import { Words } from "../words/words";
import type { Program, Survey } from "./program";
import type { Goal } from "./targets";

/** The values that are fixed for a transaction, by the operation that reads each. For `blobhash`, what stands for all blobs. */
export type Environment = ReadonlyMap<Op, Term>;

/** One message call or creation. */
export interface Frame {
  readonly object: IrObject;
  /** Whose storage and balance it uses. */
  readonly instance: Instance;
  /** Whose code it runs. */
  readonly owner: Instance;
  readonly caller: Term;
  readonly value: Term;
  readonly calldata: Bytes;
  /** Of a creation: the bytes after the code. */
  readonly constructorArguments?: Bytes;
  readonly isStatic: Term;
  readonly environment: Environment;
  readonly parent: Frame | undefined;
}

/** A way in which a call ends. The state's `returned` is its output. */
export interface Outcome {
  readonly state: State;
  readonly succeeded: boolean;
}

export interface Message {
  readonly kind: "call" | "static" | "stipend" | "delegate" | "create";
  readonly to: Term;
  readonly value: Term;
  readonly input: Bytes;
  readonly outputSize: Term;
  readonly site: Span | null;
}

export interface Edge {
  readonly from: Block;
  readonly to: Block;
  readonly state: State;
}

/** A loop that a run has come to. */
export interface LoopRun {
  readonly header: Block;
  readonly memory: Space;
  /** Runs one round from the header, whose phis have their values. */
  round(state: State): { readonly back: State | undefined; readonly exits: Edge[] };
  /** Gives a function that forgets the rounds that are run from now on. */
  checkpoint(): () => void;
}

export interface Invocation {
  readonly fn: IrFunction;
  readonly frame: Frame;
  readonly memory: Space;
  /** The paths on which the calls of it that are still running began. */
  readonly running: readonly Path[];
  /** Runs its body. The state's values are its arguments, and then its results. */
  run(state: State): State | undefined;
}

/** How a run deals with what has no bound. A proof covers all that can happen, and a search only what it can replay. */
export interface Strategy {
  readonly mostBytes: bigint;
  /** In a proof every call may also fail for lack of gas, and any signature may be valid. */
  readonly isProof: boolean;
  runLoop(loop: LoopRun, state: State): Edge[];
  invoke(invocation: Invocation, state: State): State | undefined;
  /** An equal address for a read of whole words. It may narrow the state's path. */
  align(address: Term, state: State): Term;
  /** Whether a call whose address may be this instance's gets a case of its own for that. */
  distinguishes(message: Message, instance: Instance): boolean;
  /** The value has left the caller, and has not arrived. */
  callUnknown(frame: Frame, message: Message, state: State): Outcome[];
  /** An instance for a callee that is believed to be of this contract. It is added to the state's world. */
  trust(message: Message, contract: ContractDefinition, state: State): Instance | undefined;
  /** It may narrow the state's path. */
  newAddress(creator: Instance, op: Op, state: State): Term;
  libraryAddress(library: ContractDefinition): Term;
  /** `extcodesize` of an address that has no known contract, `blockhash`, `blobhash` or `gas`. */
  observe(op: Op, argument: Term, frame: Frame, state: State): Term;
}

export interface Hit {
  readonly goal: Goal;
  readonly guard: Term;
  /** The last part of the guard. */
  readonly condition: Term;
}

export class Machine {
  readonly t = new Terms();
  readonly words = new Words(this.t);
  readonly storage = new Space(this.words, "hashes", "word");
  readonly ledger = new Space(this.words, "flat", "word");
  readonly flatMemory = new Space(this.words, "flat", "byte");
  readonly objectMemory = new Space(this.words, "objects", "byte");
  readonly noBytes = zeros(this.t, this.t.zero);
  readonly hits: Hit[] = [];
  /** The counters of the loops that are being run once for all their rounds, outermost first. */
  readonly rounds: Term[] = [];
  /** For each call of known code: that it has enough gas. */
  readonly gasConditions: Term[] = [];
  readonly libraries = new Map<Term, Instance>();
  private readonly firstReads = new Map<Term, Path>();
  private readonly constants = new Map<unknown, Map<string, FreeSymbol>>();

  /** @param mostWork In the units of `Terms.work`. */
  constructor(
    readonly program: Program,
    readonly survey: Survey,
    readonly strategy: Strategy,
    readonly trustsCallees: boolean,
    private readonly mostWork: number,
  ) {
    for (const text of program.targets.texts) this.words.hashes.learnText(byteArray(text));
  }

  checkWork(): void {
    if (this.t.work > this.mostWork) throw new Undecided("the code is too large for the limit on work");
  }

  /** A new unknown. Inside a loop it has a value for each round. */
  fresh(name: string, range: Range, pointsTo?: FreeSymbol["pointsTo"]): Term {
    return this.freshFunction(name, range, pointsTo)();
  }

  freshFunction(name: string, range: Range, pointsTo?: FreeSymbol["pointsTo"]): (...args: Term[]) => Term {
    const symbol = this.t.symbol(name, range);
    const rounds = [...this.rounds];
    symbol.pointsTo = pointsTo;
    return (...args) => this.t.apply(symbol, [...rounds, ...args]);
  }

  freshTruth(name: string): Term {
    return this.t.atLeast(this.fresh(name, BIT), 1);
  }

  /** An unknown that is the same throughout, for each owner and name. */
  fixed(owner: unknown, name: string, range: Range, args: readonly Term[] = []): Term {
    const symbols = this.constants.get(owner) ?? new Map<string, FreeSymbol>();
    if (!symbols.has(name)) this.constants.set(owner, symbols.set(name, this.t.symbol(name, range, true)));
    return this.t.apply(symbols.get(name)!, args);
  }

  newObject(): Term {
    return this.fresh("object", { lo: 0x80n, hi: SIZE.hi }, "object");
  }

  sizeOf(segment: Segment): Term {
    if (segment.kind === "data") return this.t.of(segment.bytes.length);
    return this.fixed(segment, "code_size", { lo: 1n, hi: 1n << 24n });
  }

  forget(before: Log, space: Space, regions: readonly Region[] = [EVERYWHERE], range = WORD): Forgotten {
    const [symbol, rounds, unknowns] = [this.t.symbol(space.unit, range), [...this.rounds], new Set<Term>()];
    if (space === this.objectMemory) symbol.pointsTo = "any";
    const unknownAt = (address: Term): Term => {
      const word = this.t.apply(symbol, [...rounds, address]);
      unknowns.add(word);
      if (!this.firstReads.has(word)) this.firstReads.set(word, this.t.paths.current);
      return word;
    };
    return { kind: "forgotten", before, regions, unknownAt, symbol, rounds, unknowns };
  }

  /**
   * Works with the address of an unknown word on the path where that was first read, which knows that an index is within
   * its bounds. What it finds need not hold elsewhere, so it may only guide guesses.
   */
  whereRead<T>(word: Term, space: Space, work: (at: Location) => T): T {
    const { paths } = this.t;
    return paths.on(this.firstReads.get(word) ?? paths.root, () => work(space.locator.locate(word.args.at(-1)!)));
  }

  /** Reads that overlap are taken to be unrelated, which can only add runs. */
  unknownBytes(size: Term): Bytes {
    const wordAt = this.freshFunction("data", WORD);
    // A decoder reads at an offset before it has checked that the sum does not wrap.
    const unwrapped = (offset: Term): Term => congruent(this.t, offset, MODULUS);
    return { size, read: (offset, count) => this.t.quotient(wordAt(unwrapped(offset)), power(256 - 8 * count)) };
  }

  /** Narrows the state's path, which becomes the current one. Gives false if nothing is left of it. */
  assume(state: State, condition: Term): boolean {
    const { paths } = this.t;
    paths.enter(state.path);
    const isPossible = paths.assume(condition);
    if (isPossible) state.path = paths.current;
    else paths.enter(state.path);
    return isPossible;
  }

  /** A state with the same values, where the condition holds too. */
  fork(state: State, condition: Term): State | undefined {
    const copy = { ...state };
    return this.assume(copy, condition) ? copy : undefined;
  }

  join(states: readonly State[]): State | undefined {
    return states.length === 0 ? undefined : joinStates(this.t, states, () => this.newObject());
  }

  reach(goal: Goal | undefined, { path }: State, condition: Term): void {
    const { t } = this;
    if (goal === undefined) return;
    const reached = t.paths.on(path, () => t.paths.under(condition, () => t.paths.current));
    const guard = reached ? t.paths.guardOf(reached) : t.false;
    if (guard !== t.false) this.hits.push({ goal, guard, condition: reached!.condition });
  }
}
