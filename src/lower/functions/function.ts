/** The bodies of functions, with their modifiers expanded in place. */
import { type Block, IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";
import { TypeKind } from "../../sema/types";
import { FUNCTION_KIND_NAMES, type FunctionDefinition, type ModifierDefinition } from "../../syntax/tree";
import {
  type Block as BlockStatement,
  type ModifierInvocation,
  type VariableDeclaration,
  Visibility,
} from "../../syntax/tree";
import { evaluateOneByOne } from "../calls/internal";
import { type CodeScope, Role, type Variant } from "../contract/scope";
import { allocatesZeroValue, zeroValue } from "../memory/allocate";
import { Unsupported } from "../unsupported";
import { assumeValid } from "../values/cleanup";
import { convert } from "../values/convert";
import { Item, itemsFromWords, wordCountOfAll, wordsOfAll } from "../values/item";
import { LocalPlace } from "../values/place";
import type { Frame } from "./frame";
import { FirstUse, firstUseOf, placeholderCount } from "./scans";
import { declareWideLocals, lowerBody } from "./statements";

export function bodyOf(scope: CodeScope, node: FunctionDefinition): Variant {
  const create = (): IrFunction => {
    const { parameters, returns } = scope.env.model.functionTypeOf(node);
    const name = node.name || FUNCTION_KIND_NAMES[node.functionKind];
    const fn = new IrFunction(name, wordCountOfAll(parameters), wordCountOfAll(returns), scope.env.constants, node);
    fn.declarationId = node.id;
    return fn;
  };
  return scope.variantOf(node, Role.Body, create, (f) => lowerFunction(f, node));
}

function lowerFunction(f: Frame, node: FunctionDefinition): void {
  if (node.body === undefined) throw new Unsupported(`\`${node.name}\` is called, but has no body.`, node);
  const args = itemsFromWords(f.model.functionTypeOf(node).parameters, f.fn.params);
  // Only the decoder calls an external function. Every coder cleans or validates what it gives, but for enums.
  if (node.visibility === Visibility.External)
    for (const arg of args) if (arg.type.kind !== TypeKind.Enum) assumeValid(f, arg);
  node.parameters.parameters.forEach((parameter, i) => f.declare(parameter, args[i]));
  const locals = declareWideLocals(f, node.body);
  const invocations = node.modifiers.filter(({ modifierName }) => f.model.modifierNamedBy(modifierName));
  if (invocations.length === 0) return lowerPlainFunction(f, node);

  const results = node.returnParameters.parameters;
  for (const result of results) f.declare(result, zeroValue(f, f.model.typeOf(result)));
  new ModifierChain(node, invocations, locals).run(f, 0);
  f.span = node;
  f.ret(wordsOf(f, results));
}

/** Each `return` leaves at once, and no object is allocated for a result that is sure to be replaced. */
function lowerPlainFunction(f: Frame, node: FunctionDefinition): void {
  const results = node.returnParameters.parameters;
  const unused = new Set<VariableDeclaration>();
  for (const result of results) {
    const type = f.model.typeOf(result);
    const mayWait = allocatesZeroValue(type) && !f.env.isMemoryWatched;
    const use = mayWait ? firstUseOf(f.model, result, node.body!) : FirstUse.Other;
    if (use === FirstUse.None) unused.add(result);
    f.declare(result, use === FirstUse.Other ? zeroValue(f, type) : new Item(type, [f.value(0)]));
  }
  const leave = (given: readonly Item[] | undefined): void => {
    if (given === undefined) for (const result of unused) f.locals.get(result)!.clear(f);
    const words = given
      ? wordsOfAll(given.map((it, i) => convert(f, it, f.model.typeOf(results[i]))))
      : wordsOf(f, results);
    f.span = node;
    f.ret(words);
  };
  f.body = { leave, placeholder() {} };
  lowerBody(f, node.body!);
  if (f.reachable) leave(undefined);
}

function wordsOf(f: Frame, variables: readonly VariableDeclaration[]): Value[] {
  return wordsOfAll(variables.map((variable) => f.locals.get(variable)!.load(f)));
}

function setWords(f: Frame, variables: readonly VariableDeclaration[], words: readonly Value[]): void {
  let next = 0;
  for (const variable of variables) for (const each of f.locals.get(variable)!.variables) f.write(each, words[next++]);
}

class ModifierChain {
  private readonly results: readonly VariableDeclaration[];
  /** The variables that outlast a run of the body. */
  private readonly state: readonly VariableDeclaration[];

  constructor(
    private readonly node: FunctionDefinition,
    private readonly invocations: readonly ModifierInvocation[],
    wideLocals: readonly VariableDeclaration[],
  ) {
    this.results = node.returnParameters.parameters;
    this.state = [...node.parameters.parameters, ...this.results, ...wideLocals];
  }

  /** Lowers the modifiers from `level` on, and the body. The frame's locals must be the function's. */
  run(f: Frame, level: number): void {
    if (level < this.invocations.length) return this.runModifier(f, level);
    this.runUntilReturn(f, this.node.body!, this.results, () => {});
  }

  private runUntilReturn(
    f: Frame,
    body: BlockStatement,
    results: readonly VariableDeclaration[],
    placeholder: () => void,
  ): void {
    const outer = f.body;
    let end = null as Block | null;
    const leave = (given: readonly Item[] | undefined): void => {
      given?.forEach((item, i) => f.locals.get(results[i])!.store(f, item));
      f.jump((end ??= f.newBlock()));
    };
    f.body = { leave, placeholder };
    lowerBody(f, body);
    if (end !== null) f.enter(end);
    f.body = outer;
  }

  private runModifier(f: Frame, level: number): void {
    const { model } = f;
    const invocation = this.invocations[level];
    const modifier = resolveModifier(f, invocation);
    const { parameters } = modifier.parameters;
    const { keepsValuesBetweenRuns } = f.env.meaning;
    f.span = invocation;
    // Where each run starts afresh, the results are those of the last run, or else what they were before the arguments.
    const lastResults = keepsValuesBetweenRuns
      ? []
      : this.results.map((it) => new LocalPlace(f, f.locals.get(it)!.load(f)));
    const types = parameters.map((parameter) => model.typeOf(parameter));
    const args = evaluateOneByOne(f, invocation.arguments ?? [], types);
    const initialState = keepsValuesBetweenRuns ? undefined : wordsOf(f, this.state);

    const functionLocals = f.locals;
    const modifierLocals = (f.locals = new Map());
    parameters.forEach((parameter, i) => f.declare(parameter, args[i]));
    declareWideLocals(f, modifier.body!);
    // Expanding the rest at each of several placeholders would grow exponentially.
    const rest = placeholderCount(modifier.body!) > 1 ? this.outlineRest(f, level + 1, modifier.body!) : undefined;
    const placeholder = (): void => {
      f.locals = functionLocals;
      if (initialState !== undefined) setWords(f, this.state, initialState);
      if (rest === undefined) this.run(f, level + 1);
      else setWords(f, this.state, f.invoke(rest, wordsOf(f, this.state)));
      lastResults.forEach((place, i) => place.store(f, functionLocals.get(this.results[i])!.load(f)));
      f.locals = modifierLocals;
    };
    this.runUntilReturn(f, modifier.body!, [], placeholder);
    f.locals = functionLocals;
    lastResults.forEach((place, i) => functionLocals.get(this.results[i])!.store(f, place.load(f)));
  }

  /** A function that takes the parameters and results, and gives back what has become of them. */
  private outlineRest(outer: Frame, level: number, enclosingBody: BlockStatement): IrFunction {
    const types = this.state.map((variable) => outer.model.typeOf(variable));
    const words = wordCountOfAll(types);
    const f = outer.nested(new IrFunction(`${outer.fn.name}_inner`, words, words, outer.env.constants, this.node));
    f.enclosingBody = enclosingBody;
    itemsFromWords(types, f.fn.params).forEach((item, i) => f.declare(this.state[i], item));
    this.run(f, level);
    f.span = this.node;
    f.ret(wordsOf(f, this.state));
    f.finish();
    return f.fn;
  }
}

function resolveModifier(f: Frame, { modifierName }: ModifierInvocation): ModifierDefinition {
  const named = f.model.modifierNamedBy(modifierName)!;
  const lookup = f.model.lookupOf(modifierName);
  const modifier = f.ask(({ contract }) => contract.resolveModifier(named, lookup));
  if (modifier.body === undefined) throw new Unsupported(`\`${named.name}\` is used, but has no body.`, modifierName);
  return modifier;
}
