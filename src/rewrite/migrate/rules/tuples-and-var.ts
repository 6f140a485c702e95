import { type Type, TypeKind } from "../../../sema/types";
import type { Span } from "../../../source/span";
import { type Expression, NodeKind, type Statement } from "../../../syntax/tree";
import { findInCode, spanOf } from "../../layout";
import type { Pass } from "../pass";
import { spellLocated } from "../spelling";

/** `var i = 0` → `uint8 i = 0`: the type that was inferred, however surprising. */
export function replaceVar(pass: Pass): void {
  const { model, edits } = pass;
  for (const statement of pass.all(NodeKind.VariableDeclarationStatement)) {
    const variables = statement.declarations.filter((variable) => variable !== undefined);
    const keyword = findInCode(
      spanOf(statement, statement.start, statement.initialValue?.start ?? statement.end),
      /^var\b[ \t]*/,
    );
    if (!keyword || variables.some((variable) => model.typeOf(variable).kind === TypeKind.TypeType)) continue;
    if (variables.length === 0) {
      edits.remove(spanOf(statement, statement.start, statement.initialValue!.start));
      continue;
    }
    edits.remove(keyword);
    for (const variable of variables) {
      const type = model.typeOf(variable);
      edits.insert(variable.file, variable.nameStart, `${spellLocated(pass, type, variable)} `);
      if (isNarrowCounter(pass, statement, type))
        pass.note(
          variable,
          `\`var\` made this counter a \`${spellLocated(pass, type, variable)}\`, so it wraps early.`,
          "widen it, unless that is meant.",
        );
    }
  }
}

function isNarrowCounter(pass: Pass, statement: Statement, type: Type): boolean {
  return pass.parentOf(statement).kind === NodeKind.ForStatement && type.kind === TypeKind.Integer && type.bits < 256;
}

/** `(a, ) = (1, 2, 3)` → `(a, , ) = (1, 2, 3)`: a gap at one end stood for any number of values. */
export function evenTuples(pass: Pass): void {
  for (const node of pass.all(NodeKind.VariableDeclarationStatement))
    if (node.initialValue)
      even(pass, spanOf(node, node.start, node.initialValue.start), node.declarations, node.initialValue);
  for (const { leftHandSide, rightHandSide } of pass.all(NodeKind.Assignment))
    if (leftHandSide.kind === NodeKind.TupleExpression)
      even(pass, leftHandSide, leftHandSide.components, rightHandSide);
}

function even({ model, edits }: Pass, left: Span, targets: readonly (Span | undefined)[], value: Expression): void {
  const type = model.typeOf(value);
  const surplus = (type.kind === TypeKind.Tuple ? type.components.length : 1) - targets.length;
  const present = targets.filter((target) => target !== undefined);
  if (surplus === 0 || present.length === 0) return;
  const gap =
    targets[0] === undefined ? spanOf(left, left.start, present[0].start) : spanOf(left, present.at(-1)!.end, left.end);
  const comma = findInCode(gap, /,[ \t]*/);
  if (comma) edits.replace(comma, ", ".repeat(surplus + 1));
}
