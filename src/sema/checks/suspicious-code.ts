/** Code that has a type, but cannot do what its author meant. */
import { type Diagnostics, FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { withoutParentheses } from "../../syntax/queries";
import { Token } from "../../syntax/token";
import {
  type BinaryOperation,
  type ContractDefinition,
  type Expression,
  type FunctionCall,
  type MemberAccess,
  type Node,
  NodeKind,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { evaluateConstant } from "../constants/evaluate";
import { ExpressionFlag, Global, type Model } from "../model";
import { BuiltinMember, CallableKind, type Rational, TypeKind } from "../types";

export function checkDivisor(model: Model, node: BinaryOperation, diagnostics: Diagnostics): void {
  if (node.operator !== Token.Div && node.operator !== Token.Mod) return;
  if (!model.hasFlag(node.rightExpression, ExpressionFlag.Pure)) return;
  // With a dividend that varies, a zero divisor is taken as a deliberate panic.
  const isKnown =
    !model.language.has(Feature.VariableOverZero) || checkedValueOf(model, node.leftExpression, diagnostics);
  if (isKnown && checkedValueOf(model, node.rightExpression, diagnostics)?.numerator === 0n)
    diagnostics.typeError(1211, node, "This divides by zero.");
}

/** For a call of `addmod` or `mulmod`. */
export function checkModulus(model: Model, node: FunctionCall, diagnostics: Diagnostics): void {
  const modulus = node.arguments[2];
  if (model.hasFlag(modulus, ExpressionFlag.Pure) && checkedValueOf(model, modulus, diagnostics)?.numerator === 0n)
    diagnostics.typeError(4195, node, "The modulus is zero.");
}

/** Like `Model.constantValueOf`, but it reports arithmetic that overflows. */
function checkedValueOf(model: Model, node: Expression, diagnostics: Diagnostics): Rational | undefined {
  try {
    return evaluateConstant(model, node, diagnostics)?.value;
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}

/** For a member that the language provides. */
export function checkMember(model: Model, node: MemberAccess, diagnostics: Diagnostics): void {
  const member = model.builtinMemberOf(node);
  const removed = (code: number, replacement: string): void => {
    if (model.language.has(Feature.OldGlobalMembers)) return;
    diagnostics
      .typeError(code, node, `\`${node.memberName}\` is no longer a member of this.`)
      .help(model.language.explainAbsence(Feature.OldGlobalMembers, replacement));
  };
  if (member === BuiltinMember.MessageGas) {
    removed(1400, "`gasleft()`");
  } else if (member === BuiltinMember.Function) {
    const type = model.typeOf(node);
    if (type.kind !== TypeKind.Function) return;
    if (type.callable === CallableKind.BlockHash) removed(8113, "`blockhash(…)`");
    else if (type.callable === CallableKind.BareCallCode) removed(2256, "`delegatecall`");
  } else if (member === BuiltinMember.TypeRuntimeCode) {
    const meta = model.typeOf(node.expression);
    const subject = meta.kind === TypeKind.Magic ? meta.argument : undefined;
    if (subject?.kind === TypeKind.Contract && constructorUsesAssembly(model, subject.definition))
      diagnostics.warning(
        6417,
        node,
        "A constructor of this contract has assembly, so it may deploy other code than this.",
      );
  }
}

function constructorUsesAssembly(model: Model, contract: ContractDefinition): boolean {
  let found = false;
  const visit = (node: Node): void => {
    if (node.kind === NodeKind.InlineAssembly) found = true;
    else forEachChild(node, visit);
  };
  for (const base of model.contract(contract).linearisation) {
    const { constructorFunction } = model.contract(base).own;
    if (constructorFunction) visit(constructorFunction);
  }
  return found;
}

export function checkThisInConstructor(model: Model, node: MemberAccess, diagnostics: Diagnostics): void {
  const subject = withoutParentheses(node.expression);
  if (subject.kind === NodeKind.Identifier && model.builtinOf(subject)?.id === Global.This)
    diagnostics.warning(5805, subject, "While its constructor runs, a contract has no code for `this` to call.");
}
