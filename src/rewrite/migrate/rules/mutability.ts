/** Mends what breaks a promise that older releases did not enforce. */
import { BuiltinMember } from "../../../sema/types";
import { nameSpan } from "../../../syntax/queries";
import { type FunctionDefinition, NodeKind, StateMutability } from "../../../syntax/tree";
import { contains, findInHeader, MUTABILITY, removeTidily } from "../code";
import type { Pass } from "../pass";
import { familyOf } from "./families";

/** A getter could implement a `pure` function. */
const OVERRIDE_IS_LOOSER = 6959;
/** By the code of the error, what the function needs. */
const NEEDS: Readonly<Record<number, StateMutability>> = {
  [OVERRIDE_IS_LOOSER]: StateMutability.View,
  2527: StateMutability.View,
  8961: StateMutability.NonPayable,
};
const VALUE_WITHOUT_PAYABLE = [5887, 4006];

export function loosenMutability(pass: Pass): void {
  const needs = new Map<FunctionDefinition, StateMutability>();
  const functions = pass.all(NodeKind.FunctionDefinition);
  for (const { code, span, related } of pass.errors) {
    const place = code === OVERRIDE_IS_LOOSER ? related[0].span : span;
    const culprit = code in NEEDS && functions.find((node) => contains(node, place!));
    if (!culprit) continue;
    for (const member of familyOf(pass, culprit))
      if (NEEDS[code] > (needs.get(member) ?? member.stateMutability)) needs.set(member, NEEDS[code]);
  }
  for (const [node, mutability] of needs) {
    const keyword = findInHeader(node, MUTABILITY)!;
    if (mutability === StateMutability.View) {
      pass.edits.replace(keyword, "view");
      continue;
    }
    removeTidily(pass, keyword);
    pass.note(
      nameSpan(node),
      `\`${node.name}\` may change state, so it is no longer \`view\`.`,
      "check its callers, which may now send a transaction.",
    );
  }
  hideCallValues(pass);
}

/** `payable` would let ether in. An internal function may read `msg.value` for any caller. */
function hideCallValues(pass: Pass): void {
  const places = pass.errors
    .filter(({ code }) => VALUE_WITHOUT_PAYABLE.includes(code))
    .map(({ span, related }) => related[0]?.span ?? span);
  for (const node of pass.all(NodeKind.MemberAccess))
    if (places.includes(node) && pass.model.builtinMemberOf(node) === BuiltinMember.MessageValue)
      pass.edits.replace(
        node,
        pass.helper(node, "callValue", "() private view returns (uint256) {\n\treturn msg.value;\n}"),
        "()",
      );
}
