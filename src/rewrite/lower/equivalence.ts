/**
 * Says where a contract modifier has no equivalent in plain Solidity.
 *
 * No plain code runs before the dispatcher, so it never sees a call that the dispatcher refuses: for its selector, its
 * value or its calldata. That is harmless as long as the modifier could not have made such a call succeed.
 */
import { buildGraphFrom } from "../../sema/contracts/call-graph";
import { CallKind, type Model } from "../../sema/model";
import { CallableKind } from "../../sema/types";
import type { Span } from "../../source/span";
import { nameSpan } from "../../syntax/queries";
import type { ContractDefinition, FunctionDefinition, ModifierDefinition, Node } from "../../syntax/tree";
import { NodeKind } from "../../syntax/tree";
import { forEachYulChild } from "../../syntax/walk";
import { YulKind, type YulNode } from "../../syntax/yul-tree";
import { spanOf } from "../layout";
import { nodesIn } from "./queries";
import type { Rewriting } from "./rewriting";

const ENDING_BUILTINS = ["return", "stop", "selfdestruct"];

/** Reports an error if there is none, and otherwise warns of the one difference. */
export function checkEquivalence(
  { model, diagnostics }: Rewriting,
  modifier: ModifierDefinition,
  users: readonly ContractDefinition[],
): boolean {
  const subject = `\`${modifier.name}\``;
  const place = users.map((user) => endingIn(model, user, modifier)).find(Boolean) ?? bypassIn(model, modifier);
  if (place === undefined) {
    diagnostics.warning(
      0,
      nameSpan(modifier),
      `In plain Solidity, a call with an unknown selector, short calldata or unwanted Ether fails before ${subject} ` +
        "runs. It fails either way, but without the modifier's revert data.",
    );
    return true;
  }
  diagnostics
    .typeError(
      0,
      place,
      `${subject} has no equivalent in plain Solidity. Here it can make a call succeed without reaching \`_\`, even ` +
        "one with an unknown selector, short calldata or unwanted Ether, which plain code never sees.",
    )
    .see(nameSpan(modifier), "The contract modifier is here.")
    .help("revert on this path, or move what it does into the functions and a fallback.");
  return false;
}

/** Where the modifier, or something that it calls, ends the whole call with success. */
function endingIn(model: Model, user: ContractDefinition, modifier: ModifierDefinition): Span | undefined {
  const contract = model.contract(user);
  const reachedFrom = (root: FunctionDefinition | ModifierDefinition): Node[] =>
    [...buildGraphFrom(model, contract, root).callables].flatMap(nodesIn);
  const direct = reachedFrom(modifier);
  const pointed = direct.some((node) => callsPointer(model, node)) ? contract.callGraphs.deployed.pointerTargets : [];
  for (const node of [...direct, ...[...pointed].flatMap(reachedFrom)]) {
    if (callableOf(model, node) === CallableKind.SelfDestruct) return node;
    const ending = node.kind === NodeKind.InlineAssembly && endingInAssembly(node.body);
    if (ending) return ending;
  }
  return undefined;
}

function endingInAssembly(node: YulNode): Span | undefined {
  if (node.kind === YulKind.FunctionCall && ENDING_BUILTINS.includes(node.functionName.name)) return node;
  let found: Span | undefined;
  forEachYulChild(node, (child) => (found ??= endingInAssembly(child)));
  return found;
}

/** Where the modifier's own code can finish without having run `_`. */
function bypassIn(model: Model, { body }: ModifierDefinition): Span | undefined {
  let earlyReturn: Span | undefined;
  /** Whether control can come out at the end of a statement without having run `_`. */
  const passes = (node: Node): boolean => {
    switch (node.kind) {
      case NodeKind.Block:
        return node.statements.every(passes);
      case NodeKind.IfStatement:
        return [passes(node.trueBody), !node.falseBody || passes(node.falseBody)].includes(true);
      case NodeKind.TryStatement:
        return node.clauses.map(({ block }) => passes(block)).includes(true);
      case NodeKind.ForStatement:
      case NodeKind.WhileStatement:
        passes(node.body);
        return true;
      case NodeKind.Return:
        earlyReturn ??= node;
        return false;
      case NodeKind.ExpressionStatement:
        return callableOf(model, node.expression) !== CallableKind.Revert;
      default:
        return ![NodeKind.PlaceholderStatement, NodeKind.RevertStatement, NodeKind.Throw].includes(node.kind);
    }
  };
  const reachesEnd = passes(body!);
  return earlyReturn ?? (reachesEnd ? spanOf(body!, body!.end - 1, body!.end) : undefined);
}

function callableOf(model: Model, node: Node): CallableKind | undefined {
  const isCall = node.kind === NodeKind.FunctionCall && model.callKindOf(node) === CallKind.FunctionCall;
  return isCall ? model.signatureOfCall(node).callable : undefined;
}

function callsPointer(model: Model, node: Node): boolean {
  const isInternal = node.kind === NodeKind.FunctionCall && callableOf(model, node) === CallableKind.Internal;
  return isInternal && model.signatureOfCall(node).declaration === undefined;
}
