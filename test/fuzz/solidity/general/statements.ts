/** Random statements. Loops have small bounds, and their counters are never assigned to. */
import { braces } from "../text";
import { assemblyStatement } from "./assembly";
import { condition, expression, update } from "./expressions";
import { event, externalStatement, failure, fuelled } from "./messages";
import { objectStatement } from "./objects";
import { findPlace, ofType } from "./places";
import { callOf, callableFor, isAvailable, valueFor } from "./references";
import { type Scope, type Slot, type Variable, declarationText, stackOrMemory, typeText } from "./scope";
import { BYTES, UINT, convert, int, isCopyable, isValue } from "./types";

const DEEPEST = 3;

export function statements(scope: Scope, most: number): string[] {
  const { choices } = scope;
  const { length } = scope.variables;
  const lines = choices.list("statement", Math.ceil(most / 2), most, () => statement(scope));
  const declared = scope.variables
    .slice(length)
    .filter(({ location }) => location === "stack" || location === "memory");
  return [...lines, ...choices.list("observation", 1, 2, () => declared.splice(-1).map(observe)).flat()];
}

export function block(scope: Scope, most: number, first: readonly string[] = []): string {
  return braces([...first, ...scope.nested(() => statements(scope, most))]);
}

export function observe({ name, type }: Variable): string {
  if (isValue(type)) return `emit Seen(${convert(name, type, UINT)});`;
  return `emit Seen(uint256(keccak256(${type.kind === "bytes" ? `bytes(${name})` : `abi.encode(${name})`})));`;
}

/** Makes a statement that runs only if its indices are within bounds. */
export function guarded(scope: Scope, make: () => string): string {
  const outer = scope.guards;
  const { length } = scope.variables;
  scope.guards = [];
  const line = make();
  const guards = [...new Set(scope.guards)];
  scope.guards = outer;
  if (guards.length === 0) return line;
  const rest = scope.variables.length > length ? [...scope.nested(() => statements(scope, 1))] : [];
  const declared = scope.variables.splice(length).filter(({ type }) => isCopyable(type));
  return `if (${guards.join(" && ")}) ${braces([line, ...rest, ...declared.map(observe)])}`;
}

/** Declares a variable for each result of a call. */
export function withResults(scope: Scope, call: string, results: readonly Slot[]): string {
  if (results.length === 0) return `${call};`;
  const skipped = results.length > 1 && scope.choices.oneIn(3) ? scope.choices.below(results.length) : -1;
  const variables = results.map((slot, i) => (i === skipped ? undefined : scope.declare(slot)));
  const list = variables.map((variable) => (variable ? declarationText(variable) : "")).join(", ");
  const seen = variables.flatMap((variable) => (variable && isCopyable(variable.type) ? [observe(variable)] : []));
  return [`${results.length > 1 ? `(${list})` : list} = ${call};`, ...seen].join("\n");
}

function statement(scope: Scope): string {
  const { choices, plan, depth } = scope;
  const { weights } = plan;
  const control = depth < DEEPEST ? Math.ceil(weights.control / (depth + 1)) : 0;
  const make = choices.weighted<(scope: Scope) => string | undefined>([
    [6, assignment],
    [scope.hasRoom ? 4 : 0, declaration],
    [1 + weights.arithmetic, () => `emit Seen(${converted(scope)});`],
    [depth < DEEPEST && !scope.isUnchecked ? 1 + weights.arithmetic : 0, unchecked],
    [control, conditional],
    [scope.loopDepth < 2 ? control : 0, loop],
    [depth > 0 ? 1 + scope.loopDepth * 2 : 0, leave],
    [2 * weights.references, objectStatement],
    [Math.min(2, weights.effects), tuple],
    [weights.calls, call],
    [depth < DEEPEST && scope.isInContract && plan.hook ? weights.calls : 0, callThroughPointer],
    [depth < 2 ? weights.external : 0, externalStatement],
    [weights.assembly, assemblyStatement],
    [weights.builtins, event],
    [1, failure],
  ]);
  return guarded(scope, () => make(scope) ?? assignment(scope));
}

function converted(scope: Scope): string {
  const type = scope.choices.pick(scope.plan.valueTypes);
  return convert(expression(scope, type, 3), type, UINT);
}

function assignment(scope: Scope): string {
  const target = findPlace(scope, { test: isValue, isWritten: true });
  return target ? `${update(scope, target.text, target.type, 2)};` : `emit Seen(${converted(scope)});`;
}

function declaration(scope: Scope): string {
  const { choices, plan } = scope;
  const object = choices.below(4) < plan.weights.references && findPlace(scope, { test: (type) => !isValue(type) });
  let slot = stackOrMemory(choices.pick(plan.valueTypes));
  if (object) slot = isCopyable(object.type) && choices.oneIn(2) ? stackOrMemory(object.type) : object;
  const mayBeBlank = slot.location === "stack" || slot.location === "memory";
  const initial = object && choices.oneIn(2) ? object.text : valueFor(scope, slot, 2);
  return `${declarationText(scope.declare(slot))}${mayBeBlank && choices.oneIn(8) ? "" : ` = ${initial}`};`;
}

function unchecked(scope: Scope): string {
  scope.isUnchecked = true;
  const body = block(scope, 3);
  scope.isUnchecked = false;
  return `unchecked ${body}`;
}

function conditional(scope: Scope): string {
  return `if (${condition(scope)}) ${block(scope, 2)}${scope.choices.oneIn(3) ? ` else ${block(scope, 2)}` : ""}`;
}

function loop(scope: Scope): string {
  const { choices } = scope;
  const test = (type: Slot["type"]) => type.kind === "array" || type === BYTES;
  const list = choices.oneIn(2) ? findPlace(scope, { test }, 0) : undefined;
  const type = list || choices.oneIn(2) ? UINT : int(false, choices.pick([8, 32, 128]));
  const bound = choices.oneIn(2) ? `${expression(scope, type, 1)} % 4` : `${choices.between(1, 3)}`;
  return scope.nested(() => {
    const counter = scope.declare(stackOrMemory(type), "i");
    counter.isReadOnly = true;
    const [i, declared] = [counter.name, declarationText(counter)];
    scope.depth--;
    scope.loopDepth++;
    const body = block(scope, 3, list && choices.oneIn(2) ? [`if (${i} > 3) break;`] : []);
    scope.loopDepth--;
    scope.depth++;
    if (list) {
      // A list that grows in the loop, or is long, needs another bound.
      const isBounded = body.startsWith(`{\n    if (${i} > 3)`) || (list.location !== "storage" && list.type !== BYTES);
      return `for (${declared}; ${i} < ${list.text}.length${isBounded ? "" : ` && ${i} < 4`}; ${i}++) ${body}`;
    }
    return choices.pick([
      `for (${declared} = 0; ${i} < ${bound}; ${choices.pick([`${i}++`, `++${i}`, `${i} += 2`])}) ${body}`,
      `for (${declared} = ${bound}; ${i} > 0; ${i}--) ${body}`,
      braces([`${declared};`, `while (${i}++ < ${bound}) ${body}`]),
      braces([`${declared};`, `do ${body} while (++${i} <= ${bound});`]),
    ]);
  });
}

function leave(scope: Scope): string {
  const { choices, results } = scope;
  const test = condition(scope);
  if (scope.loopDepth > 0 && !choices.oneIn(4)) return `if (${test}) ${choices.pick(["break", "continue"])};`;
  return `if (${test}) ${results?.length ? returning(scope, results) : "return;"}`;
}

export function returning(scope: Scope, results: readonly Slot[]): string {
  const values = results.map((slot) => valueFor(scope, slot, 1));
  return `return ${values.length > 1 ? `(${values.join(", ")})` : values[0]};`;
}

function tuple(scope: Scope): string | undefined {
  const { choices } = scope;
  const locations = choices.oneIn(4) ? (["memory"] as const) : undefined;
  const first = findPlace(scope, { test: locations ? isCopyable : isValue, isWritten: true, locations });
  const second = first && findPlace(scope, { test: ofType(first.type), isWritten: true, locations });
  if (!second) return undefined;
  const sources = choices.oneIn(2)
    ? [second.text, first.text]
    : [valueFor(scope, first, 1), valueFor(scope, second, 1)];
  return `(${first.text}, ${second.text}) = (${sources.join(", ")});`;
}

function call(scope: Scope): string | undefined {
  const { choices, plan } = scope;
  const candidates = callableFor(scope, () => true);
  const cyclic = plan.cyclic.filter(({ params }) => params.every((param) => isAvailable(scope, param)));
  const isCyclic = scope.isInContract && cyclic.length > 0 && (candidates.length === 0 || choices.oneIn(3));
  if (!isCyclic && candidates.length === 0) return undefined;
  const callee = choices.pick(isCyclic ? cyclic : candidates);
  const make = () => withResults(scope, callOf(scope, callee, 1), callee.results);
  return isCyclic ? fuelled(scope, make) : scope.hasRoom ? make() : braces([scope.nested(make)]);
}

function callThroughPointer(scope: Scope): string {
  const { choices, plan } = scope;
  const hook = plan.hook!;
  const target = () => choices.pick(["hook", "twin", "pointer", `(${condition(scope, 0)} ? hook : twin)`]);
  if (choices.oneIn(4)) return choices.oneIn(8) ? "delete pointer;" : `pointer = ${target()};`;
  return fuelled(scope, () => {
    const { name } = scope.fresh(stackOrMemory(UINT), "chosen");
    const declared = `${pointerType(hook)} ${name} = ${target()};`;
    const compared = choices.oneIn(4) ? [`emit Seen(${name} == twin ? 1 : 0);`] : [];
    return [declared, ...compared, withResults(scope, callOf(scope, { ...hook, name }, 1), hook.results)].join("\n");
  });
}

export function pointerType({ params, results }: { params: Slot[]; results: Slot[] }): string {
  return `function(${params.map(typeText).join(", ")}) internal returns (${results.map(typeText).join(", ")})`;
}
