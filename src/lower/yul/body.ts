import type { Builder } from "../../ir/builder";
import { type Block, IrFunction } from "../../ir/function";
import { Op, isExit } from "../../ir/op";
import { opNamed } from "../../ir/op-table";
import type { Value } from "../../ir/value";
import type { Variable } from "../../ir/variables";
import type { YulAnalysis } from "../../sema/yul/analyse";
import type {
  YulBlock,
  YulExpression,
  YulForLoop,
  YulFunctionCall,
  YulFunctionDefinition,
} from "../../syntax/yul-tree";
import type { YulIdentifier, YulStatement, YulIf, YulSwitch } from "../../syntax/yul-tree";
import { YulKind, yulLiteralValue } from "../../syntax/yul-tree";
import { Unsupported } from "../unsupported";

/** What surrounds Yul code in one IR function: a Solidity function, or a Yul object. */
export interface YulHost {
  readonly builder: Builder;
  readonly marksStatements: boolean;
  /** The host for one of the code's own functions. */
  forFunction(fn: IrFunction): YulHost;
  /** For a name that the Yul code does not declare. */
  read(name: YulIdentifier): Value;
  write(name: YulIdentifier, value: Value): void;
  /** Lowers a built-in function that is not an EVM instruction, if the host has one of that name. */
  callBuiltin(call: YulFunctionCall, evaluate: (argument: YulExpression) => Value): Value[] | undefined;
  /** Told of each EVM instruction. */
  noteInstruction(op: Op, args: readonly Value[]): void;
}

const OLDER_NAMES: ReadonlyMap<string, string> = new Map([
  ["difficulty", "prevrandao"],
  ["sha3", "keccak256"],
  ["suicide", "selfdestruct"],
]);

/** Lowers a block at the host's current position, and then each Yul function that it reaches. */
export function lowerYul(body: YulBlock, analysis: YulAnalysis, host: YulHost): void {
  const functions = new Map<YulFunctionDefinition, IrFunction>();
  new YulBody(host, analysis, functions).block(body);
  // The map grows while it is walked, which makes it the worklist.
  for (const [definition, fn] of functions) new YulBody(host.forFunction(fn), analysis, functions).function(definition);
}

class YulBody {
  private readonly b: Builder;
  /** By the id of the declaration. */
  private readonly variables = new Map<number, Variable>();
  private breakTarget: Block | null = null;
  private continueTarget: Block | null = null;
  private leaveTarget: Block | null = null;

  constructor(
    private readonly host: YulHost,
    private readonly analysis: YulAnalysis,
    private readonly functions: Map<YulFunctionDefinition, IrFunction>,
  ) {
    this.b = host.builder;
  }

  block({ statements }: YulBlock): void {
    for (let i = 0; i < statements.length && this.b.reachable; i++) this.statement(statements[i]);
  }

  function(definition: YulFunctionDefinition): void {
    const { b, variables } = this;
    definition.parameters.forEach(({ id }, i) => variables.set(id, b.variable(b.fn.params[i])));
    for (const { id } of definition.returnVariables) variables.set(id, b.variable(0));
    this.block(definition.body);
    b.span = definition;
    if (this.leaveTarget !== null) b.enter(this.leaveTarget);
    b.ret(definition.returnVariables.map(({ id }) => b.read(variables.get(id)!)));
    b.finish();
  }

  private statement(node: YulStatement): void {
    if (node.kind === YulKind.FunctionDefinition) return;
    if (node.kind === YulKind.Block) return this.block(node);
    const { b } = this;
    b.span = node;
    if (this.host.marksStatements) b.emit(Op.Statement);
    switch (node.kind) {
      case YulKind.VariableDeclaration: {
        const values = node.value === undefined ? undefined : this.values(node.value);
        node.variables.forEach(({ id }, i) => this.variables.set(id, b.variable(values?.[i] ?? 0)));
        return;
      }
      case YulKind.Assignment:
        return this.values(node.value).forEach((value, i) => this.assign(node.variableNames[i], value));
      case YulKind.ExpressionStatement:
        this.values(node.expression);
        return;
      case YulKind.If:
        return this.if(node);
      case YulKind.Switch:
        return this.switch(node);
      case YulKind.ForLoop:
        return this.loop(node);
      case YulKind.Break:
        return b.jump(this.breakTarget!);
      case YulKind.Continue:
        return b.jump((this.continueTarget ??= b.newBlock()));
      case YulKind.Leave:
        return b.jump((this.leaveTarget ??= b.newBlock()));
    }
  }

  private assign(name: YulIdentifier, value: Value): void {
    const declaration = this.analysis.declarations[name.id];
    if (declaration === undefined) this.host.write(name, value);
    else this.b.write(this.variables.get(declaration.id)!, value);
  }

  private if(node: YulIf): void {
    const { b } = this;
    const condition = this.value(node.condition);
    const body = b.newBlock();
    const end = b.newBlock();
    if (this.host.marksStatements) b.sourceBranch(b.isZero(condition), end, body);
    else b.branch(condition, body, end);
    b.enter(body);
    this.block(node.body);
    b.span = node;
    b.enter(end);
  }

  private switch(node: YulSwitch): void {
    const { b } = this;
    const value = this.value(node.expression);
    const bodies = node.cases.map(() => b.newBlock());
    const end = b.newBlock();
    const words: bigint[] = [];
    for (const each of node.cases) if (each.value !== undefined) words.push(yulLiteralValue(each.value));
    b.switch(value, words, bodies.slice(0, words.length), bodies[words.length] ?? end);
    node.cases.forEach((each, i) => {
      b.enter(bodies[i]);
      this.block(each.body);
      b.span = each;
      b.jump(end);
    });
    b.enter(end);
  }

  private loop(node: YulForLoop): void {
    const { b, breakTarget, continueTarget } = this;
    this.block(node.pre);
    // The rest may name variables whose declarations were never reached.
    if (!b.reachable) return;
    b.span = node;
    const header = b.enterLoop();
    const body = b.newBlock();
    const end = (this.breakTarget = b.newBlock());
    this.continueTarget = null;
    b.branch(this.value(node.condition), body, end);
    b.enter(body);
    this.block(node.body);
    b.span = node;
    if (this.continueTarget !== null) b.enter(this.continueTarget);
    this.block(node.post);
    b.span = node;
    b.jump(header);
    b.closeLoop();
    b.enter(end);
    this.breakTarget = breakTarget;
    this.continueTarget = continueTarget;
  }

  private value(node: YulExpression): Value {
    if (node.kind === YulKind.Literal) return this.b.value(yulLiteralValue(node));
    if (node.kind === YulKind.FunctionCall) return this.call(node)[0];
    const declaration = this.analysis.declarations[node.id];
    return declaration === undefined ? this.host.read(node) : this.b.read(this.variables.get(declaration.id)!);
  }

  private values(node: YulExpression): Value[] {
    return node.kind === YulKind.FunctionCall ? this.call(node) : [this.value(node)];
  }

  private call(node: YulFunctionCall): Value[] {
    const { b } = this;
    const outer = b.span;
    b.span = node;
    const declaration = this.analysis.declarations[node.functionName.id];
    const results =
      declaration?.kind === YulKind.FunctionDefinition
        ? b.invoke(this.functionOf(declaration), this.arguments(node))
        : this.builtin(node);
    b.span = outer;
    return results;
  }

  private arguments(node: YulFunctionCall): Value[] {
    const args = new Array<Value>(node.arguments.length);
    for (let i = args.length - 1; i >= 0; i--) args[i] = this.value(node.arguments[i]);
    return args;
  }

  private functionOf(definition: YulFunctionDefinition): IrFunction {
    let fn = this.functions.get(definition);
    if (fn === undefined) {
      const { name, parameters, returnVariables } = definition;
      fn = new IrFunction(name, parameters.length, returnVariables.length, this.b.fn.constants, definition);
      this.functions.set(definition, fn);
    }
    return fn;
  }

  private builtin(node: YulFunctionCall): Value[] {
    const { name } = node.functionName;
    const info = opNamed(name) ?? opNamed(OLDER_NAMES.get(name) ?? "");
    if (info?.opcode !== undefined) {
      const args = this.arguments(node);
      this.host.noteInstruction(info.op, args);
      if (!isExit(info.op)) return [this.b.instruction(info.op, args)];
      this.b.exit(info.op, ...args);
      return [];
    }
    if (name === "pop") return this.arguments(node);
    const results = this.host.callBuiltin(node, (argument) => this.value(argument));
    if (results === undefined) throw new Unsupported(`The instruction \`${name}\` cannot be compiled.`, node);
    return results;
  }
}
