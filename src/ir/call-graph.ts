import type { IrFunction } from "./function";
import { calleeOf, hasCallee } from "./value";

/** The functions that an entry reaches, and which of them can call themselves. */
export interface CallGraph {
  /** Callees before their callers, except within a cycle. The entry is last. */
  readonly functions: IrFunction[];
  readonly recursive: ReadonlySet<IrFunction>;
  readonly callees: ReadonlyMap<IrFunction, readonly IrFunction[]>;
}

/** Each function that this one calls, once, in the order of first mention. */
export function directCallees(fn: IrFunction): IrFunction[] {
  const callees = new Set<IrFunction>();
  for (const { instructions } of fn.blocks) {
    for (let i = 0; i < instructions.length; i++) {
      if (hasCallee(instructions[i].op)) callees.add(calleeOf(instructions[i]));
    }
  }
  return [...callees];
}

/** Makes the calls of each function in the map name its counterpart instead. */
export function redirectCalls(fn: IrFunction, counterparts: ReadonlyMap<IrFunction, IrFunction>): void {
  for (const { instructions } of fn.blocks) {
    for (let i = 0; i < instructions.length; i++) {
      const value = instructions[i];
      if (hasCallee(value.op)) value.ref = counterparts.get(calleeOf(value)) ?? value.ref;
    }
  }
}

interface Visit {
  readonly fn: IrFunction;
  readonly callees: readonly IrFunction[];
  readonly order: number;
  /** The earliest unfinished function that it reaches. */
  earliest: number;
  nextCallee: number;
  finished: boolean;
}

/** Tarjan's strongly connected components, with an explicit path so that call chains may be of any length. */
export function callGraph(
  entry: IrFunction,
  calleesOf: (fn: IrFunction) => readonly IrFunction[] = directCallees,
): CallGraph {
  const functions: IrFunction[] = [];
  const recursive = new Set<IrFunction>();
  const callees = new Map<IrFunction, readonly IrFunction[]>();
  const visits = new Map<IrFunction, Visit>();
  const path: Visit[] = [];
  const unfinished: Visit[] = [];

  const begin = (fn: IrFunction): void => {
    const order = visits.size;
    const visit = { fn, callees: calleesOf(fn), order, earliest: order, nextCallee: 0, finished: false };
    callees.set(fn, visit.callees);
    visits.set(fn, visit);
    path.push(visit);
    unfinished.push(visit);
  };

  for (begin(entry); path.length > 0;) {
    const visit = path[path.length - 1];
    if (visit.nextCallee < visit.callees.length) {
      const callee = visit.callees[visit.nextCallee++];
      const seen = visits.get(callee);
      if (seen === undefined) begin(callee);
      else if (!seen.finished) visit.earliest = Math.min(visit.earliest, seen.order);
      continue;
    }
    path.pop();
    if (visit.earliest < visit.order) {
      const caller = path[path.length - 1];
      caller.earliest = Math.min(caller.earliest, visit.earliest);
      continue;
    }
    const isCycle = unfinished[unfinished.length - 1] !== visit || visit.callees.includes(visit.fn);
    while (!visit.finished) {
      const member = unfinished.pop()!;
      member.finished = true;
      functions.push(member.fn);
      if (isCycle) recursive.add(member.fn);
    }
  }
  return { functions, recursive, callees };
}

/** The graph of functions that call each other just as these do. */
export function mapGraph(
  { functions, recursive, callees }: CallGraph,
  counterpart: (fn: IrFunction) => IrFunction,
): CallGraph {
  return {
    functions: functions.map(counterpart),
    recursive: new Set(Array.from(recursive, counterpart)),
    callees: new Map(functions.map((fn) => [counterpart(fn), callees.get(fn)!.map(counterpart)])),
  };
}
