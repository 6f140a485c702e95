/** The instructions that use memory, calldata, return data and code. */
import type { Segment } from "../../ir/object";
import { Address, Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import type { Value } from "../../ir/value";
import type { Term } from "../smt/term";
import { Undecided } from "../smt/terms";
import type { State } from "../state/state";
import { type Bytes, bytesFrom, constantBytes, type Source, zeros } from "../words/bytes";
import { power } from "../words/fields";
import { SIZE, WORD } from "../words/ranges";
import type { Results } from "./instructions";
import type { Interpreter } from "./interpreter";
import type { Machine } from "./machine";

export function accessMemory(run: Interpreter, instruction: Value, args: readonly Term[], state: State): Results {
  const { machine, memory, frame } = run;
  const { t, words } = machine;
  const [a, b, c, d] = args;
  const hasObjects = memory === machine.objectMemory;
  const freePointer = t.of(Address.FreePointer);
  const aligned = (address: Term): Term => machine.strategy.align(address, state);
  const load = (source: Source): Term[] => [
    run.activation.byteLoads.has(instruction) ? t.mul(power(248), source.read(a, 1)) : source.read(aligned(a), 32),
  ];
  const copy = (to: Term, source: Source, from: Term, size: Term): Results =>
    copyTo(run, to, bytesFrom(t, source, t.refine(from), size), state) ? [] : undefined;

  switch (instruction.op) {
    case Op.MLoad:
      if (hasObjects && a === freePointer) return [state.free];
      return touch(run, a, t.of(32), state) ? load(memory.sourceOf(state.memory)) : undefined;
    case Op.MStore:
      if (hasObjects && a === freePointer) state.free = machine.newObject();
      if (!touch(run, a, t.of(32), state)) return undefined;
      state.memory = memory.putWord(state.memory, a, b);
      return [];
    case Op.MStore8:
      return copy(a, { read: (_, count) => t.mul(t.remainder(b, 256), power(8 * count - 8)) }, t.zero, t.one);
    case Op.Allocate: {
      const pointer = hasObjects ? state.free : memory.read(state.memory, freePointer, 32);
      if (hasObjects) state.free = machine.newObject();
      else state.memory = memory.putWord(state.memory, freePointer, words.wrap(t.add(t.refine(pointer), t.refine(a))));
      return [pointer];
    }
    case Op.MCopy: {
      const bytes = bytesAt(run, aligned(b), c, state);
      return bytes && copy(a, bytes, t.zero, c);
    }
    case Op.Keccak256: {
      const bytes = bytesAt(run, a, b, state);
      return bytes && [words.hashes.ofBytes("keccak", bytes, machine.rounds)];
    }
    case Op.CallDataLoad:
      return t.knows(t.atLeast(a, frame.calldata.size)) ? [t.zero] : load(frame.calldata);
    case Op.CallDataCopy:
      return copy(a, t.knows(t.atLeast(b, frame.calldata.size)) ? zeros(t, c) : frame.calldata, b, c);
    case Op.ReturnDataCopy:
      return run.haltIf(t.less(state.returned.size, t.add(b, c)), state) ? copy(a, state.returned, b, c) : undefined;
    case Op.CodeCopy:
      return copy(a, codeFrom(run, instruction.args[1], b, c), t.zero, c);
    case Op.ExtCodeCopy:
      return copy(b, machine.unknownBytes(d), c, d);
    case Op.SetImmutable:
      frame.instance.immutables.set(instruction.ref as string, b);
      return [];
    default:
      throw new Undecided(`\`${OPS[instruction.op].name}\` is not modelled`, true);
  }
}

/** A range of memory as it is now. Nothing, if it is too large to pay for. */
export function bytesAt(run: Interpreter, start: Term, size: Term, state: State): Bytes | undefined {
  const { t } = run.machine;
  if (!touch(run, start, size, state)) return undefined;
  return bytesFrom(t, run.memory.sourceOf(state.memory), run.memory.locator.prepare(start), t.refine(size));
}

export function copyTo(run: Interpreter, start: Term, { size, read }: Bytes, state: State): boolean {
  if (!touch(run, start, size, state)) return false;
  state.memory = run.memory.write(state.memory, start, { size: run.machine.t.refine(size), read });
  return true;
}

/** Leaves out the runs that would use up their gas here. A caller sees those as calls that may always fail. */
function touch({ machine, memory }: Interpreter, start: Term, size: Term, state: State): boolean {
  const { t, strategy } = machine;
  const fits = (number: Term): Term => t.atMost(t.refine(number), strategy.mostBytes);
  if (!machine.assume(state, fits(size))) return false;
  return memory === machine.objectMemory || machine.assume(state, t.or(t.equal(size, 0), fits(start)));
}

/** The code differs from build to build, so only the constructor's arguments and texts are known in it. */
function codeFrom({ machine, frame }: Interpreter, operand: Value, offset: Term, size: Term): Source {
  const { t } = machine;
  const { constructorArguments, object } = frame;
  if (operand.op === Op.DataOffset) return contentsOf(machine, operand.ref as Segment);
  if (constructorArguments && offset === machine.sizeOf(object)) return constructorArguments;
  const isBeyond = t.atLeast(offset, t.add(machine.sizeOf(object), constructorArguments?.size ?? 0));
  return t.knows(isBeyond) ? zeros(t, size) : machine.unknownBytes(size);
}

function contentsOf(machine: Machine, segment: Segment): Source {
  const { t, words } = machine;
  if (segment.kind === "data") return constantBytes(t, words.fields, segment.bytes);
  const wordAt = (offset: Term): Term => machine.fixed(segment, "code", WORD, [offset]);
  return { read: (offset, count) => t.quotient(wordAt(offset), power(256 - 8 * count)) };
}

export function offsetOf(machine: Machine, segment: Segment): Term {
  return machine.fixed(segment, "code_offset", SIZE);
}
