/** Resolves the names of Yul code and checks it, in one walk. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { suggestName } from "../../source/spelling";
import type { YulDialect } from "../../syntax/yul-builtins";
import {
  type YulAssignment,
  type YulBlock,
  type YulExpression,
  type YulFunctionCall,
  type YulFunctionDefinition,
  type YulIdentifier,
  YulKind,
  yulLiteralValue,
  type YulObject,
  type YulStatement,
  type YulSwitch,
  type YulVariableDeclaration,
} from "../../syntax/yul-tree";
import { checkBuiltinCall, checkLiteral, checkLiteralArgument, reportUnavailableInstruction } from "./builtins";
import { type YulDeclaration, YulScopes } from "./scopes";

export type { YulDeclaration };

export interface YulAnalysis {
  readonly dialect: YulDialect;
  /** By the id of an identifier, a called function's name included. Builtins and Solidity's names have none. */
  readonly declarations: readonly (YulDeclaration | undefined)[];
}

/** Is asked about each name that Yul does not declare. Returns whether it knows the name; it may report errors. */
export type ExternalResolver = (identifier: YulIdentifier, isAssigned: boolean, insideFunction: boolean) => boolean;

export function analyseYul(
  body: YulBlock,
  nodeCount: number,
  dialect: YulDialect,
  diagnostics: Diagnostics,
  resolveExternal?: ExternalResolver,
): YulAnalysis {
  return new Analyser(nodeCount, dialect, diagnostics, resolveExternal, undefined).run(body);
}

/** Analyses the code of an object and of all those inside it. */
export function analyseYulObject(
  root: YulObject,
  dialect: YulDialect,
  diagnostics: Diagnostics,
): ReadonlyMap<YulObject, YulAnalysis> {
  const analyses = new Map<YulObject, YulAnalysis>();
  const objects = [root];
  for (const object of objects) {
    analyses.set(object, new Analyser(object.yulNodeCount, dialect, diagnostics, undefined, object).run(object.code));
    for (const child of object.children) if (child.kind === YulKind.Object) objects.push(child);
  }
  return analyses;
}

class Analyser {
  private readonly declarations: (YulDeclaration | undefined)[];
  private readonly scopes: YulScopes;

  constructor(
    nodeCount: number,
    private readonly dialect: YulDialect,
    private readonly diagnostics: Diagnostics,
    private readonly resolveExternal: ExternalResolver | undefined,
    private readonly object: YulObject | undefined,
  ) {
    this.declarations = new Array<YulDeclaration | undefined>(nodeCount).fill(undefined);
    this.scopes = new YulScopes(dialect, diagnostics);
  }

  run(body: YulBlock): YulAnalysis {
    this.block(body);
    return { dialect: this.dialect, declarations: this.declarations };
  }

  private block(block: YulBlock): void {
    this.openBlock(block);
    this.scopes.leaveBlock();
  }

  /** Leaves the block's names in scope. */
  private openBlock(block: YulBlock): void {
    this.scopes.enterBlock(block);
    const { statements } = block;
    for (let i = 0; i < statements.length; i++) this.statement(statements[i]);
  }

  private statement(node: YulStatement): void {
    switch (node.kind) {
      case YulKind.ExpressionStatement:
        return this.discardedExpression(node.expression);
      case YulKind.VariableDeclaration:
        return this.variableDeclaration(node);
      case YulKind.Assignment:
        return this.assignment(node);
      case YulKind.If:
        this.value(node.condition);
        return this.block(node.body);
      case YulKind.Block:
        return this.block(node);
      case YulKind.Switch:
        return this.switchStatement(node);
      case YulKind.ForLoop:
        this.openBlock(node.pre);
        this.value(node.condition);
        this.block(node.body);
        this.block(node.post);
        return this.scopes.leaveBlock();
      case YulKind.FunctionDefinition:
        return this.functionDefinition(node);
    }
  }

  private discardedExpression(node: YulExpression): void {
    const errors = this.diagnostics.errorCount;
    const count = this.expression(node);
    if (count === 0 || this.diagnostics.errorCount > errors) return;
    const message = `This gives ${plural(count, "value")}, and a statement must leave none.`;
    // Old assembly could leave values on the stack, provided that the block as a whole was balanced.
    const isLoose = this.dialect.language.has(Feature.LooseAssembly);
    this.diagnostics
      .typeError(3083, node, isLoose ? `${message} Solstice does not compile code that works on the stack.` : message)
      .help("assign the result, or discard it with `pop(…)`.");
  }

  private variableDeclaration(node: YulVariableDeclaration): void {
    const { variables, value } = node;
    if (value !== undefined) this.checkCount(3812, node, variables.length, this.expression(value));
    for (let i = 0; i < variables.length; i++) this.scopes.declare(variables[i], node);
  }

  private assignment(node: YulAssignment): void {
    const targets = node.variableNames;
    if (targets.length > 1 && new Set(targets.map((target) => target.name)).size < targets.length)
      this.diagnostics.declarationError(9005, node, "This assigns to the same variable twice.");
    this.checkCount(8678, node, targets.length, this.expression(node.value));
    for (let i = 0; i < targets.length; i++) this.variable(targets[i], true);
  }

  private checkCount(code: number, node: YulStatement, variables: number, values: number): void {
    if (variables === values) return;
    const message = `The left side has ${plural(variables, "variable")}, and the right gives ${plural(values, "value")}.`;
    this.diagnostics.declarationError(code, node, message);
  }

  private switchStatement(node: YulSwitch): void {
    if (node.cases[0].value === undefined)
      this.diagnostics.warning(9592, node, "This switch has only a `default`, which always runs.");
    this.value(node.expression);
    const seen = new Set<bigint>();
    for (const clause of node.cases) {
      if (clause.value !== undefined && checkLiteral(clause.value, this.diagnostics)) {
        const word = yulLiteralValue(clause.value);
        if (seen.has(word)) this.diagnostics.declarationError(6792, clause, "An earlier case has the same value.");
        seen.add(word);
      }
      this.block(clause.body);
    }
  }

  private functionDefinition(node: YulFunctionDefinition): void {
    this.scopes.enterFunction(node);
    this.block(node.body);
    this.scopes.leaveFunction();
  }

  private value(node: YulExpression): void {
    const count = this.expression(node);
    if (count !== 1) this.diagnostics.typeError(3950, node, `One value is needed here, and this gives ${count}.`);
  }

  /** Returns how many values the expression gives. */
  private expression(node: YulExpression): number {
    if (node.kind === YulKind.FunctionCall) return this.call(node);
    if (node.kind === YulKind.Identifier) this.variable(node, false);
    else checkLiteral(node, this.diagnostics);
    return 1;
  }

  private variable(node: YulIdentifier, isAssigned: boolean): void {
    const { diagnostics, scopes } = this;
    const { name } = node;
    const declaration = (this.declarations[node.id] = scopes.lookUp(name));
    if (declaration !== undefined) {
      if (declaration.kind === YulKind.TypedName) return;
      if (isAssigned) diagnostics.typeError(2657, node, `\`${name}\` is a function, and cannot be assigned to.`);
      else diagnostics.typeError(6041, node, `\`${name}\` is a function, and must be called.`);
      return;
    }
    const errors = diagnostics.errorCount;
    if (this.resolveExternal?.(node, isAssigned, scopes.insideFunction) || diagnostics.errorCount > errors) return;
    const later = scopes.laterVariable(name);
    if (later)
      diagnostics
        .declarationError(isAssigned ? 1133 : 4990, node, `\`${name}\` is used before its declaration.`)
        .see(later, "It is declared here.");
    else
      diagnostics
        .declarationError(isAssigned ? 4634 : 8198, node, `There is no variable \`${name}\` here.`)
        .help(scopes.explainMissingVariable(name));
  }

  private call(node: YulFunctionCall): number {
    const { functionName, arguments: args } = node;
    const builtin = this.dialect.builtin(functionName.name);
    const callee = builtin === undefined ? this.userFunction(functionName) : undefined;
    if (builtin !== undefined) checkBuiltinCall(builtin, functionName, this.dialect, this.diagnostics);

    const inputs = builtin?.inputs ?? callee?.parameters.length ?? args.length;
    if (inputs !== args.length) {
      const message = `\`${functionName.name}\` takes ${plural(inputs, "argument")}, not ${args.length}.`;
      this.diagnostics.typeError(7000, functionName, message);
    }
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      if (i === builtin?.literalArgument) {
        checkLiteralArgument(functionName, argument, this.object, this.diagnostics);
        if (argument.kind === YulKind.Literal) continue;
      }
      this.value(argument);
    }
    return builtin?.outputs ?? callee?.returnVariables.length ?? 0;
  }

  private userFunction(node: YulIdentifier): YulFunctionDefinition | undefined {
    const { diagnostics, dialect, scopes } = this;
    const { name } = node;
    const declaration = (this.declarations[node.id] = scopes.lookUp(name) ?? scopes.laterVariable(name));
    if (declaration?.kind === YulKind.FunctionDefinition) return declaration;
    if (declaration) diagnostics.typeError(4202, node, `\`${name}\` is a variable, and cannot be called.`);
    else if (!reportUnavailableInstruction(node, dialect, diagnostics))
      diagnostics
        .declarationError(4619, node, `There is no function \`${name}\` here.`)
        .help(
          explainMissingFunction(name, dialect) ?? suggestName(name, [...scopes.names(), ...dialect.builtinNames()]),
        );
    return undefined;
  }
}

function explainMissingFunction(name: string, { language }: YulDialect): string | undefined {
  if (name === "sha3") return language.explainAbsence(Feature.LooseAssembly, "`keccak256`");
  if (name === "suicide") return language.explainAbsence(Feature.LooseAssembly, "`selfdestruct`");
  if (name === "difficulty") return "from the Paris fork on, write `prevrandao()`.";
  if (name === "prevrandao") return "before the Paris fork, write `difficulty()`.";
  return /^(jump|dup\d|swap\d|push\d)/.test(name) ? "Yul manages the stack and the jumps itself." : undefined;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
