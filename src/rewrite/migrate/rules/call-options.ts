import { CallableKind } from "../../../sema/types";
import { withoutParentheses } from "../../../syntax/queries";
import { type Expression, NodeKind } from "../../../syntax/tree";
import type { Pass } from "../pass";

export interface CalleeWithOptions {
  readonly callee: Expression;
  /** By name. Of two with one name, the last counts. */
  readonly options: Map<string, Expression>;
  /** How many times options are given. */
  readonly layers: number;
}

/** `f.value(1).gas(2)` and `f{value: 1}{gas: 2}` → `f{value: 1, gas: 2}`. */
export function mergeCallOptions(pass: Pass): void {
  const merged = new Set<Expression>();
  for (const node of pass.all(NodeKind.FunctionCall, NodeKind.FunctionCallOptions)) {
    const { callee, options, layers } = optionsOf(pass, node);
    if (layers < (node.kind === NodeKind.FunctionCall ? 1 : 2) || merged.has(callee)) continue;
    merged.add(callee);
    const list = [...options].flatMap(([name, value], i) => [`${i > 0 ? ", " : ""}${name}: `, value]);
    const isBracketed = callee.start > node.start && callee.kind !== NodeKind.NewExpression;
    pass.edits.replace(node, ...(isBracketed ? ["(", callee, ")"] : [callee]), "{", ...list, "}");
  }
}

/** Takes the options off a callee, in either spelling. */
export function optionsOf(pass: Pass, expression: Expression): CalleeWithOptions {
  const node = withoutParentheses(expression);
  const add = (inner: Expression, names: readonly string[], values: readonly Expression[]): CalleeWithOptions => {
    const { callee, options, layers } = optionsOf(pass, inner);
    names.forEach((name, i) => options.set(name, values[i]));
    return { callee, options, layers: layers + 1 };
  };
  if (node.kind === NodeKind.FunctionCallOptions) return add(node.expression, node.names, node.options);
  if (node.kind === NodeKind.FunctionCall && node.expression.kind === NodeKind.MemberAccess) {
    const callable = pass.functionAt(node.expression)?.callable;
    if (callable === CallableKind.SetValue || callable === CallableKind.SetGas)
      return add(node.expression.expression, [node.expression.memberName], node.arguments);
  }
  return { callee: node, options: new Map(), layers: 0 };
}
