/** Chooses among functions and events of one name. */
import { FatalError } from "../../source/diagnostics";
import { type FunctionCall, type Identifier, NodeKind } from "../../syntax/tree";
import { type NameTarget, SymbolKind } from "../symbols";
import { type CallableDeclaration, type FunctionType, sameTypes, TupleType } from "../types";
import type { Checker } from "./checker";
import { spell } from "./wording";

export function resolveOverload(c: Checker, node: Identifier, call: FunctionCall | undefined): NameTarget {
  const named = c.model.overloadsOf(node);
  let candidates = c.distinctOverloads.get(named);
  if (candidates === undefined) c.distinctOverloads.set(named, (candidates = withoutOverridden(c, named)));
  c.tables.overloads.set(node, candidates);
  if (candidates.length === 1) return candidates[0];
  const fitting = candidates.filter((target) =>
    call ? acceptsArguments(c, signatureOf(c, target), call) : target.kind === NodeKind.VariableDeclaration,
  );
  if (fitting.length === 1) return fitting[0];

  const { name } = node;
  const error = !call
    ? c.error(2144, node, `\`${name}\` is overloaded, and only the arguments of a call can choose among overloads.`)
    : fitting.length === 0
      ? c.error(9322, node, `No \`${name}\` takes the arguments ${listArguments(c, call)}.`)
      : c.error(4487, node, `More than one \`${name}\` takes the arguments ${listArguments(c, call)}.`);
  for (const target of fitting.length > 0 ? fitting : candidates)
    if (target.kind !== SymbolKind.Builtin) error.see(target, "This is a candidate.");
  if (fitting.length > 0) error.help("convert the arguments to the exact types of the one you mean.");
  else if (candidates[0].kind === SymbolKind.Builtin) {
    const lists = candidates.map((target) => `\`${spell(new TupleType(signatureOf(c, target).parameters), false)}\``);
    error.help(`it takes ${lists.join(" or ")}.`);
  }
  throw new FatalError(error);
}

/** Whether the arguments of `call`, which have their types, fit the parameters. */
export function acceptsArguments(c: Checker, type: FunctionType, call: FunctionCall): boolean {
  if (type.variadic) return true;
  const { parameters } = type;
  const { names, arguments: given } = call;
  if (given.length !== parameters.length) return false;
  for (let i = 0; i < given.length; i++) {
    const index = names.length === 0 ? i : type.parameterNames.indexOf(names[i]);
    if (index < 0 || !c.converts(c.typeOf(given[i]), parameters[index])) return false;
  }
  return true;
}

export function listArguments(c: Checker, call: FunctionCall): string {
  return `\`${spell(new TupleType(call.arguments.map((argument) => c.typeOf(argument))), false)}\``;
}

/** A derived contract's function comes before those it overrides. */
function withoutOverridden(c: Checker, candidates: readonly NameTarget[]): readonly NameTarget[] {
  if (candidates[0].kind === SymbolKind.Builtin) return candidates;
  const kept: NameTarget[] = [];
  const parameterLists: FunctionType["parameters"][] = [];
  for (const candidate of candidates) {
    const { parameters } = signatureOf(c, candidate);
    if (parameterLists.some((other) => sameTypes(other, parameters))) continue;
    kept.push(candidate);
    parameterLists.push(parameters);
  }
  return kept;
}

function signatureOf(c: Checker, target: NameTarget): FunctionType {
  if (target.kind === SymbolKind.Builtin) return target.type as FunctionType;
  return c.model.functionTypeOf(target as CallableDeclaration);
}
