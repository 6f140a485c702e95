/** Calls that are not followed: deep recursion, and functions that the user asks to be abstracted. */
import { callGraph, directCallees } from "../../ir/call-graph";
import { Effect } from "../../ir/effect";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import type { Invocation, Machine } from "../execute/machine";
import { instructionsOf } from "../execute/program";
import type { Instance, State, World } from "../state/state";
import { ETHER, SIZE, STEPS, WORD } from "../words/ranges";

/** Any state that calls of the function may lead to, with `count` unknown values. */
export function afterAnyCalls(machine: Machine, { fn, memory }: Invocation, state: State, count: number): State {
  const effects = lastingEffects(fn);
  const after = { ...state, values: Array.from({ length: count }, () => machine.fresh("value", WORD, "any")) };
  if (effects & Effect.WritesMemory) {
    after.memory = machine.forget(state.memory, memory);
    if (memory === machine.objectMemory) after.free = machine.newObject();
  }
  if (effects & (Effect.WritesStorage | Effect.WritesTransient)) after.world = anyWorld(machine, state.world);
  if (effects & Effect.WritesReturnData) after.returned = machine.unknownBytes(machine.fresh("returned", SIZE));
  return after;
}

/** @param keeps Says which accounts stay as they are. */
export function anyWorld(machine: Machine, world: World, keeps: (instance: Instance) => boolean = () => false): World {
  const accounts = new Map(world.accounts);
  for (const [instance, account] of accounts) {
    if (keeps(instance)) continue;
    const [storage, transient] = [account.storage, account.transient].map((log) =>
      machine.forget(log, machine.storage),
    );
    accounts.set(instance, { ...account, storage, transient, balance: machine.fresh("balance", ETHER) });
  }
  const ledger = machine.forget(world.ledger, machine.ledger, undefined, ETHER);
  return { accounts, ledger, steps: machine.fresh("steps", STEPS) };
}

/** Leaves out the functions that lead back to neither the root nor its caller, such as those that write a revert's data. */
function lastingEffects(root: IrFunction): Effect {
  let effects = Effect.None;
  const reached = new Set([root]);
  for (const fn of reached) {
    if (!fn.blocks.some(({ exit }) => exit.op === Op.Ret) && !callGraph(fn).functions.includes(root)) continue;
    for (const { op } of instructionsOf(fn)) effects |= OPS[op].effects;
    for (const callee of directCallees(fn)) reached.add(callee);
  }
  return effects;
}
