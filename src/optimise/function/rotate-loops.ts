import { type Loop, Loops } from "../../analysis/loops";
import { forEachValue } from "../../analysis/uses";
import { addEdge, removePredecessor, sortBlocks, splitEdge } from "../../ir/edit";
import { evaluate } from "../../ir/evaluate";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, resultCountOf } from "../../ir/value";
import { type Variable, Variables } from "../../ir/variables";

/** The header is copied, so it must be short. */
const LONGEST_HEADER = 4;

/**
 * Makes a loop's first test before the loop, and the others at its end. The body is then certain to run once it is
 * entered, so checks and storage accesses can be moved out of it.
 *
 *   while (i < n) { body }   →   if (i < n) do { body } while (i < n)
 *
 * It is done where the first test is known to pass, and so costs nothing, or where the body uses a fixed storage slot.
 */
export function rotateLoops(fn: IrFunction): boolean {
  const loops = new Loops(fn);
  const headers = loops.all
    .filter((loop) => isWorthRotating(loop, loops))
    .map((loop) => loop.header)
    .reverse();
  if (headers.length === 0) return false;
  const guards = headers.map((header) =>
    splitEdge(
      fn,
      header.predecessors.find((from) => from.id < header.id)!,
      header,
    ),
  );
  const firstRounds = headers.map((header, i) => copyTest(fn, header, guards[i]));
  sortBlocks(fn);

  // Each of a header's values now has two definitions, and its users take whichever came last.
  const variables = new Variables(fn);
  const definitions = new Map<Value, Variable>();
  const latest = (value: Value, block: Block): Value =>
    definitions.has(value) ? variables.read(definitions.get(value)!, block) : value;
  headers.forEach((header, i) => {
    for (const [value, first] of firstRounds[i]) {
      definitions.set(value, variables.declare(latest(first, guards[i]), guards[i]));
      variables.write(definitions.get(value)!, value, header);
    }
  });
  const users: Value[] = [];
  forEachValue(fn, (user) => user.args.some((argument) => definitions.has(argument)) && users.push(user));
  for (const user of users) {
    user.args = user.args.map((argument, i) =>
      latest(argument, user.op === Op.Phi ? user.block!.predecessors[i] : user.block!),
    );
  }
  variables.complete();
  return true;
}

function isWorthRotating(loop: Loop, loops: Loops): boolean {
  const { header } = loop;
  const { exit, instructions, predecessors, successors } = header;
  if (exit.op !== Op.Branch || predecessors.length !== 2 || instructions.length > LONGEST_HEADER) return false;
  if (instructions.some((value) => value.op === Op.Invoke || value.op === Op.Result || resultCountOf(value) > 1))
    return false;
  const inside = successors.filter((next) => loops.contains(loop, next));
  const latch = predecessors.find((from) => from.id >= header.id)!;
  if (inside.length !== 1 || inside[0].predecessors.length > 1 || latch === header || latch.exit.op !== Op.Jump)
    return false;
  if (latch.instructions.length === 0 && latch.predecessors.includes(header)) return false;

  const entry = 1 - predecessors.indexOf(latch);
  const { op, args } = exit.args[0];
  const [a, b] = args.map((value) => (value.op === Op.Phi && value.block === header ? value.args[entry] : value));
  const first = args.length === 2 && a.op === Op.Const && b.op === Op.Const ? evaluate(op, a.word, b.word) : undefined;
  if (first !== undefined) return successors[first === 0n ? 1 : 0] === inside[0];

  const isFixed = (value: Value): boolean =>
    value.block === null ||
    !loops.contains(loop, value.block) ||
    (isSlotArithmetic(value.op) && value.args.every(isFixed));
  const mayWriteAnywhere = ({ op }: Value): boolean => op >= Op.Create && op <= Op.StaticCall;
  if (loop.blocks.some((block) => block.instructions.some(mayWriteAnywhere))) return false;
  return inside[0].instructions.some((value) => value.op === Op.SLoad && isFixed(value.args[0]));
}

function isSlotArithmetic(op: Op): boolean {
  return op === Op.MappingSlot || op === Op.ArraySlot;
}

/** Makes the guard do the header's first round, and returns what each of the header's values is there. */
function copyTest(fn: IrFunction, header: Block, guard: Block): Map<Value, Value> {
  const edge = header.predecessors.indexOf(guard);
  const firstRound = new Map(header.phis.map((phi) => [phi, phi.args[edge]]));
  const inFirstRound = (value: Value): Value => firstRound.get(value) ?? value;
  const copyOf = (value: Value): Value => {
    const copy = fn.newValue(value.op, value.args.map(inFirstRound), guard, value.span);
    Object.assign(copy, { aux: value.aux, ref: value.ref, bits: value.bits });
    firstRound.set(value, copy);
    return copy;
  };
  guard.instructions = header.instructions.map(copyOf);
  guard.exit = copyOf(header.exit);
  removePredecessor(header, guard);
  guard.successors = [];
  for (const next of header.successors) {
    for (const phi of next.phis) phi.args.push(phi.args[next.predecessors.indexOf(header)]);
    addEdge(guard, next);
  }
  firstRound.delete(header.exit);
  return firstRound;
}
