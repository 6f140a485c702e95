/**
 * Turns the operators that solc cannot bind into calls.
 *
 *   using {Vecs.add as +} for Vec;  …  a + b   →   Vecs.add(a, b)
 *
 * Safe because an operator's operands are evaluated and converted just as a call's arguments are.
 */
import { isExtendedBinding, isExtendedOperation } from "../../sema/extensions/uses";
import { withoutParentheses } from "../../syntax/queries";
import type { BinaryOperation, ContractDefinition, Expression, Node, SourceUnit } from "../../syntax/tree";
import { NodeKind, type UnaryOperation, type UsingForDirective } from "../../syntax/tree";
import type { Edits, Part } from "../edits";
import { between, commentsIn, findInCode, indentationOf, originalText, spanOf, withOwnLines } from "../layout";
import type { Site } from "./names";
import type { Rewriting } from "./rewriting";

/** @param edits Those of the original, or of a copy that is to stand at `site`. */
export function rewriteOperations({ model, names }: Rewriting, edits: Edits, nodes: readonly Node[], site: Site): void {
  for (const node of nodes) {
    if (isExtendedOperation(model, node)) {
      const callee = names.pathTo(model.operatorFunctionOf(node)!, site);
      edits.replace(node, `${spaceBefore(node)}${callee}(`, ...argumentsOf(node), ")");
    } else if (node.kind === NodeKind.MemberAccess && node.expression.kind === NodeKind.TupleExpression) {
      const group = node.expression;
      if (isExtendedOperation(model, withoutParentheses(group))) edits.replace(group, spaceBefore(group), bare(group));
    }
  }
}

/** A name must not run into the word before it, as it would in `return-x`. */
function spaceBefore({ file, start }: Expression): string {
  return /[\w$]/.test(file.bytes[start - 1]) ? " " : "";
}

function argumentsOf(node: BinaryOperation | UnaryOperation): Part[] {
  if (node.kind === NodeKind.UnaryOperation)
    return [commentsIn(spanOf(node, node.start, node.subExpression.start)), bare(node.subExpression)];
  const { leftExpression: left, rightExpression: right } = node;
  const gap = between(left, right);
  const comments = commentsIn(gap);
  const breaksLine = comments === "" && originalText(gap).includes("\n");
  return [bare(left), breaksLine ? `,\n${indentationOf(right)}` : `, ${comments}`, bare(right)];
}

/** An argument or a call needs no parentheses of its own. */
function bare(operand: Expression): Part {
  const isGrouped = operand.kind === NodeKind.TupleExpression && !operand.isInlineArray;
  return isGrouped ? spanOf(operand, operand.start + 1, operand.end - 1) : operand;
}

export function removeBindings(r: Rewriting, scope: SourceUnit | ContractDefinition): void {
  for (const node of scope.nodes) {
    if (node.kind === NodeKind.ContractDefinition) removeBindings(r, node);
    else if (node.kind === NodeKind.UsingForDirective) removeFromList(r, node);
  }
}

function removeFromList({ model, edits }: Rewriting, directive: UsingForDirective): void {
  const entries = directive.functionList ?? [];
  const stays = entries.map((entry) => !isExtendedBinding(model, directive, entry));
  if (!stays.includes(false)) return;
  if (!stays.includes(true)) {
    const comments = commentsIn(directive);
    return edits.replace(comments === "" ? withOwnLines(directive) : directive, comments);
  }
  const lastToStay = stays.lastIndexOf(true);
  const starts = entries.map((entry) => entry.function.start);
  // An entry ends at the last token before the next comma or brace.
  const ends = starts.map((start) => findInCode(spanOf(directive, start, directive.end), /[^,}]*[^\s,}]/)!.end);
  entries.forEach((_, i) => {
    if (stays[i]) return;
    // Each goes with the comma after it or, behind the last that stays, with the one before it.
    const span = i < lastToStay ? spanOf(directive, starts[i], starts[i + 1]) : spanOf(directive, ends[i - 1], ends[i]);
    edits.replace(span, commentsIn(span));
  });
}
