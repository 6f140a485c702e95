/** What each instruction does to a state. */
import { Op, isArithmetic, isChecked, Probe } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import { calleeOf, type Value } from "../../ir/value";
import { Panic } from "../../lower/failures";
import { Token } from "../../syntax/token";
import type { Term } from "../smt/term";
import { Undecided } from "../smt/terms";
import { type State, withAccount } from "../state/state";
import { COUNT, WORD } from "../words/ranges";
import { signedRange } from "../words/words";
import { call, create, selfDestruct } from "./calls";
import type { Interpreter } from "./interpreter";
import { accessMemory, bytesAt } from "./memory";
import { observe } from "./surroundings";
import type { Goal } from "./targets";

/** Nothing, if no path goes on after the instruction. */
export type Results = readonly Term[] | undefined;

const GOAL_OF_PANIC: Partial<Record<number, Goal["kind"]>> = {
  [Panic.Assertion]: "assert",
  [Panic.Overflow]: "overflow",
  [Panic.DivisionByZero]: "divByZero",
  [Panic.EmptyArray]: "popEmptyArray",
  [Panic.OutOfBounds]: "outOfBounds",
};

export function perform(run: Interpreter, instruction: Value, args: readonly Term[], state: State): Results {
  const { words } = run.machine;
  const { op } = instruction;
  const [a, b, c, d] = args;
  if (isArithmetic(op)) return [words.compute(op, args)];
  if (isChecked(op)) return checked(run, instruction, args, state);
  switch (op) {
    case Op.GetBits:
      return [words.fields.get(a, b, Number(c.value))];
    case Op.SetBits:
      return [words.fields.set(a, b, Number(c.value), d)];
    case Op.MappingSlot:
    case Op.ArraySlot:
      return [slotHash(run, args, state)];
    case Op.SLoad:
    case Op.SStore:
    case Op.TLoad:
    case Op.TStore:
      return accessStorage(run, op, args, state);
    case Op.FailIf:
      return run.failIf(words.isTrue(a), instruction, state) ? [] : undefined;
    case Op.Invoke: {
      const after = run.call(calleeOf(instruction), { ...state, values: [...args] }, run.siteOf(instruction));
      if (after) Object.assign(state, after, { values: state.values });
      return after?.values;
    }
    case Op.Probe:
      return probe(run, instruction, args, state) ? [] : undefined;
    case Op.Call:
    case Op.CallCode:
    case Op.DelegateCall:
    case Op.StaticCall:
      return call(run, instruction, args, state);
    case Op.Create:
    case Op.Create2:
      return create(run, instruction, args, state);
    // A log changes nothing that code can see. That it halts a static call only takes runs away.
    case Op.Log0:
    case Op.Log1:
    case Op.Log2:
    case Op.Log3:
    case Op.Log4:
    case Op.Statement:
      return [];
    case Op.Verbatim:
      throw new Undecided(`\`${OPS[op].name}\` is not modelled`, true);
    default: {
      const seen = observe(run, instruction, args, state);
      return seen ? [seen] : accessMemory(run, instruction, args, state);
    }
  }
}

/** An exit that ends the frame. */
export function endCall(run: Interpreter, { op }: Value, [a, b]: readonly Term[], state: State): void {
  const { machine, frame } = run;
  if (op === Op.Unreachable) return;
  const succeeded = op !== Op.Revert && op !== Op.Invalid;
  if (succeeded && frame.constructorArguments && (op !== Op.Return || run.activation.fn !== frame.object.entry))
    throw new Undecided("a constructor ends without deploying its contract's code", true);
  if (op === Op.SelfDestruct && !selfDestruct(run, a, state)) return;
  const returned = op === Op.Return || op === Op.Revert ? bytesAt(run, a, b, state) : machine.noBytes;
  if (returned) run.end({ ...state, returned }, succeeded);
}

function checked(run: Interpreter, instruction: Value, args: readonly Term[], state: State): Results {
  const { t, words } = run.machine;
  const { op } = instruction;
  const isSigned = op >= Op.CheckedSAdd;
  const [a, b] = isSigned ? args.map((arg) => words.signed(arg)) : args;
  const unsigned = isSigned ? op - Op.CheckedSAdd + Op.CheckedAdd : op;
  const exact = unsigned === Op.CheckedAdd ? t.add(a, b) : unsigned === Op.CheckedSub ? t.sub(a, b) : t.mul(a, b);
  if (!run.failIf(t.not(t.within(exact, isSigned ? signedRange(256) : WORD)), instruction, state)) return undefined;
  return [isSigned ? words.wrap(exact) : exact];
}

/** The hash also leaves its input in the scratch space, where assembly may look. */
function slotHash({ machine, memory }: Interpreter, args: readonly Term[], state: State): Term {
  const { t, words, storage } = machine;
  args.forEach((word, i) => (state.memory = memory.putWord(state.memory, t.of(32 * i), word)));
  const hash = (slot: Term, splits: number): Term => {
    const split = splits > 0 && storage.locator.splitSlot(slot);
    if (!split) return words.hashes.ofWords("keccak", args.with(-1, slot));
    return t.choice(split[0], hash(split[1], splits - 1), hash(split[2], splits - 1));
  };
  return hash(t.refine(args.at(-1)!), 4);
}

function accessStorage(run: Interpreter, op: Op, [slot, value]: readonly Term[], state: State): Results {
  const { machine, frame } = run;
  const kind = op === Op.SLoad || op === Op.SStore ? "storage" : "transient";
  const log = state.world.accounts.get(frame.instance)![kind];
  if (value === undefined) return [machine.storage.read(log, slot)];
  if (!run.haltIf(frame.isStatic, state)) return undefined;
  state.world = withAccount(state.world, frame.instance, { [kind]: machine.storage.put(log, slot, value) });
  return [];
}

function probe(run: Interpreter, instruction: Value, [a, b]: readonly Term[], state: State): boolean {
  const { machine } = run;
  const { t, words, survey } = machine;
  const { targets } = machine.program;
  const site = run.siteOf(instruction);
  const reach = (kind: Goal["kind"], condition: Term): void =>
    machine.reach(targets.goalAt(site, kind), state, condition);
  const arithmetic = site === null ? undefined : targets.arithmetic.get(site);
  switch (instruction.aux as Probe) {
    case Probe.StoredLength:
      return survey.forgesLengths || machine.assume(state, t.atMost(a, COUNT.hi));
    case Probe.Panic: {
      const kind = GOAL_OF_PANIC[Number(a.value)];
      if (kind && !(arithmetic && kind === "overflow")) reach(kind, t.true);
      return true;
    }
    case Probe.Condition:
      reach("true", words.isTrue(a));
      reach("false", t.not(words.isTrue(a)));
      return true;
    case Probe.Operands: {
      if (arithmetic === undefined) return true;
      const { operator, type } = arithmetic;
      const [x, y] = [a, b].map((word) => (type.signed ? words.signed(word) : word));
      const exact = operator === Token.Add ? t.add(x, y) : operator === Token.Sub ? t.sub(x, y) : t.mul(x, y);
      reach("overflow", t.less(type.max, exact));
      reach("underflow", t.less(exact, type.min));
      return true;
    }
  }
}
