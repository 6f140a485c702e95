/** Calls and creations. Where the code at the other end is known, it is run. */
import { Fork } from "../../evm/forks";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { CallableKind } from "../../sema/types";
import type { Term } from "../smt/term";
import { Undecided } from "../smt/terms";
import { BLANK } from "../state/log";
import { type Account, Instance, type State, withAccount } from "../state/state";
import { type Bytes, bytesFrom } from "../words/bytes";
import { balanceOf, changeBalance, pay } from "./ether";
import type { Results } from "./instructions";
import { type Interpreter, runFrame } from "./interpreter";
import type { Frame, Machine, Message, Outcome } from "./machine";
import { bytesAt, copyTo } from "./memory";
import { callPrecompile } from "./precompiles";
import { addressIn } from "./surroundings";

/** How many frames of one contract may be running before a further call of it is taken for one of unknown code. */
const MOST_FRAMES = 3;

export function call(run: Interpreter, instruction: Value, args: readonly Term[], state: State): Results {
  const { machine, frame } = run;
  const { t, program } = machine;
  const { op } = instruction;
  if (op === Op.CallCode) throw new Undecided("`callcode` is not modelled", true);
  const [inputStart, inputSize, outputStart, outputSize] = args.slice(-4);
  const value = op === Op.Call ? args[2] : t.zero;
  const input = bytesAt(run, inputStart, inputSize, state);
  if (!input || !run.haltIf(t.and(frame.isStatic, t.unequal(value, 0)), state)) return undefined;
  const site = run.siteOf(instruction);
  const callable = program.callableAt(site);
  const hasStipend = callable === CallableKind.Transfer || callable === CallableKind.Send;
  const kind = op === Op.DelegateCall ? "delegate" : op === Op.StaticCall ? "static" : hasStipend ? "stipend" : "call";
  const message: Message = { kind, to: addressIn(machine, args[1]), value, input, outputSize, site };

  const outcomes = withValue(run, message, state, (paid) => deliver(machine, frame, message, paid));
  return resume(machine, state, outcomes, (after, succeeded) => {
    const { size, read } = after.returned;
    const copied = t.choice(t.less(size, outputSize), size, outputSize);
    return copyTo(run, outputStart, { size: copied, read }, after) ? t.of(Number(succeeded)) : undefined;
  });
}

export function create(run: Interpreter, instruction: Value, args: readonly Term[], state: State): Results {
  const { machine, frame } = run;
  const { t, program, strategy } = machine;
  const [value, start, size] = args;
  const code = bytesAt(run, start, size, state);
  if (!code || !run.haltIf(frame.isStatic, state)) return undefined;
  const site = run.siteOf(instruction);
  const contract = program.createdAt(site);
  const address = strategy.newAddress(frame.instance, instruction.op, state);
  const message: Message = { kind: "create", to: address, value, input: machine.noBytes, outputSize: t.zero, site };

  const outcomes = withValue(run, message, state, (paid) => {
    if (contract === undefined || countFrames(frame) > 2 * MOST_FRAMES)
      return strategy.callUnknown(frame, message, paid);
    const codeSize = machine.sizeOf(program.creation(contract));
    const constructorArguments = bytesFrom(t, code, codeSize, t.refine(t.sub(code.size, codeSize)));
    const context = { caller: frame.instance.address, value, environment: frame.environment, parent: frame };
    const instance = new Instance(contract, address);
    return orOutOfGas(machine, paid, (state) => deploy(machine, instance, constructorArguments, context, state));
  });
  return resume(machine, state, outcomes, (after, succeeded) => {
    if (succeeded) after.returned = machine.noBytes;
    return succeeded ? address : t.zero;
  });
}

/** Runs a constructor. The address keeps the ether that it has. */
export function deploy(
  machine: Machine,
  instance: Instance,
  constructorArguments: Bytes,
  context: Pick<Frame, "caller" | "value" | "environment" | "parent">,
  state: State,
): Outcome[] {
  const { t, ledger } = machine;
  const { world } = state;
  const balance = balanceOf(machine, world, instance.address);
  const account: Account = {
    exists: t.true,
    hasCode: t.false,
    balance,
    nonce: t.one,
    storage: BLANK,
    transient: BLANK,
  };
  const accounts = new Map(world.accounts).set(instance, account);
  state.world = { ...world, accounts, ledger: ledger.put(world.ledger, instance.address, t.zero) };
  if (!changeBalance(machine, state, instance, context.value)) return [];
  const object = machine.program.creation(instance.contract);
  const frame = { ...context, object, instance, owner: instance, calldata: machine.noBytes, isStatic: t.false };
  const outcomes = runFrame(machine, { ...frame, constructorArguments }, state);
  for (const { state } of outcomes) state.world = withAccount(state.world, instance, { hasCode: t.true });
  return outcomes;
}

/** Runs the deployed code of an instance. @param gain What its balance grows by. */
export function enter(
  machine: Machine,
  instance: Instance,
  context: Omit<Frame, "object" | "instance">,
  state: State,
  gain = context.value,
): Outcome[] {
  if (!changeBalance(machine, state, instance, gain)) return [];
  const object = machine.program.runtime(instance.contract);
  return runFrame(machine, { ...context, object, instance }, state);
}

export function selfDestruct(run: Interpreter, heir: Term, state: State): boolean {
  const { machine, frame } = run;
  const { t } = machine;
  const { accounts } = state.world;
  if (accounts.size > 1) throw new Undecided("`selfdestruct` among several contracts is not modelled", true);
  if (!run.haltIf(frame.isStatic, state)) return false;
  const { balance } = accounts.get(frame.instance)!;
  state.world = withAccount(state.world, frame.instance, { balance: t.zero });
  // Ether that a contract leaves to itself is burnt, if the contract goes.
  const isBurnt = t.and(t.equal(addressIn(machine, heir), frame.instance.address), machine.freshTruth("burnt"));
  const goes = machine.program.fork < Fork.Cancun || machine.strategy.isProof;
  return pay(machine, state, addressIn(machine, heir), goes ? t.choice(isBurnt, 0, balance) : balance);
}

/** A call fails at once if its value is more than the caller has. */
function withValue(run: Interpreter, message: Message, state: State, go: (paid: State) => Outcome[]): Outcome[] {
  const { machine, frame } = run;
  const { t } = machine;
  const isShort = t.less(state.world.accounts.get(frame.instance)!.balance, message.value);
  machine.reach(machine.program.targets.goalAt(message.site, "balance"), state, isShort);
  const short = machine.fork(state, isShort);
  const paid = machine.fork(state, t.not(isShort));
  const outcomes = paid && changeBalance(machine, paid, frame.instance, t.sub(0, message.value)) ? go(paid) : [];
  return short ? [...outcomes, refusal(machine, short)] : outcomes;
}

function deliver(machine: Machine, frame: Frame, message: Message, start: State): Outcome[] {
  const { t, program, strategy } = machine;
  const { kind, to } = message;
  const library = machine.libraries.get(to);
  if (library && kind === "delegate" && countFrames(frame, library) < MOST_FRAMES) {
    const object = program.runtime(library.contract);
    const calldata = padded(machine, message.input);
    const inner = { ...frame, object, owner: library, calldata, constructorArguments: undefined, parent: frame };
    return orOutOfGas(machine, start, (state) => runFrame(machine, inner, state));
  }
  if (kind === "delegate") return strategy.callUnknown(frame, message, start);
  const computed = message.value === t.zero ? callPrecompile(machine, message, start) : undefined;
  if (computed)
    return orOutOfGas(machine, start, (state) => [{ state: { ...state, returned: computed }, succeeded: true }]);

  const outcomes: Outcome[] = [];
  let trusted =
    machine.trustsCallees && countFrames(frame) <= 2 * MOST_FRAMES ? program.calleeAt(message.site) : undefined;
  const rest = { ...start };
  for (const [instance, { exists, hasCode }] of start.world.accounts) {
    t.paths.enter(rest.path);
    const isThere = t.and(exists, t.equal(to, instance.address));
    if (isThere !== t.true && instance.contract !== trusted && !strategy.distinguishes(message, instance)) continue;
    if (countFrames(frame, instance) >= MOST_FRAMES) {
      trusted = undefined;
      continue;
    }
    const [ready, unborn] = [hasCode, t.not(hasCode)].map((condition) =>
      machine.fork(
        rest,
        t.paths.on(rest.path, () => t.and(isThere, condition)),
      ),
    );
    if (ready) outcomes.push(...callInstance(machine, frame, message, instance, ready));
    if (unborn && changeBalance(machine, unborn, instance, message.value))
      outcomes.push(
        ...orOutOfGas(machine, unborn, (state) => [
          { state: { ...state, returned: machine.noBytes }, succeeded: true },
        ]),
      );
    if (!machine.assume(rest, t.not(isThere))) return outcomes;
  }
  if (trusted === undefined) return [...outcomes, ...strategy.callUnknown(frame, message, rest)];
  const instance = strategy.trust(message, trusted, rest);
  return instance ? [...outcomes, ...callInstance(machine, frame, message, instance, rest)] : outcomes;
}

function callInstance(machine: Machine, frame: Frame, message: Message, instance: Instance, start: State): Outcome[] {
  const context = {
    owner: instance,
    caller: frame.instance.address,
    value: message.value,
    calldata: padded(machine, message.input),
    isStatic: message.kind === "static" ? machine.t.true : frame.isStatic,
    environment: frame.environment,
    parent: frame,
  };
  return orOutOfGas(machine, start, (state) => enter(machine, instance, context, state));
}

function orOutOfGas(machine: Machine, start: State, go: (state: State) => Outcome[]): Outcome[] {
  if (!machine.strategy.isProof) return go({ ...start });
  const hasGas = machine.freshTruth("has_gas");
  machine.gasConditions.push(hasGas);
  return [...go(machine.fork(start, hasGas)!), refusal(machine, machine.fork(start, machine.t.not(hasGas))!)];
}

function refusal({ noBytes }: Machine, state: State): Outcome {
  return { state: { ...state, returned: noBytes }, succeeded: false };
}

/** Makes the caller's state that of all outcomes together, and gives the instruction's result. */
function resume(
  machine: Machine,
  state: State,
  outcomes: readonly Outcome[],
  finish: (after: State, succeeded: boolean) => Term | undefined,
): Results {
  const sides = [true, false].flatMap((succeeded) => {
    const ends = outcomes.flatMap((outcome) => {
      if (outcome.succeeded !== succeeded) return [];
      const { path, returned, world } = outcome.state;
      const after = { ...state, path, returned, world: succeeded ? world : state.world };
      machine.t.paths.enter(path);
      const result = finish(after, succeeded);
      return result ? { ...after, values: [result] } : [];
    });
    return machine.join(ends) ?? [];
  });
  const after = machine.join(sides);
  if (after) Object.assign(state, after, { values: state.values });
  return after?.values;
}

/** With zeros after its end, as calldata has. */
function padded({ flatMemory, t }: Machine, bytes: Bytes): Bytes {
  return { size: bytes.size, ...flatMemory.sourceOf(flatMemory.write(BLANK, t.zero, bytes)) };
}

function countFrames(frame: Frame | undefined, owner?: Instance): number {
  return frame ? Number(owner === undefined || frame.owner === owner) + countFrames(frame.parent, owner) : 0;
}
