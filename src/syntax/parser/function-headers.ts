import { Feature } from "../../source/language";
import { MAX_MODIFIERS } from "../../source/limits";
import { Token } from "../token";
import {
  type Expression,
  type IdentifierPath,
  type ModifierInvocation,
  NodeKind,
  type OverrideSpecifier,
  type ParameterList,
  STATE_MUTABILITY_NAMES,
  StateMutability,
  VariableRole,
  Visibility,
  VISIBILITY_NAMES,
} from "../tree";
import { parseArgumentList, parseExpression } from "./expressions";
import type { Parser } from "./parser";
import { parseIdentifierPath } from "./type-names";
import { emptyParameterList, parseParameterList } from "./variables";

export interface FunctionHeader {
  readonly parameters: ParameterList;
  readonly returnParameters: ParameterList;
  readonly visibility: Visibility;
  readonly stateMutability: StateMutability;
  readonly virtual: boolean;
  readonly overrides: OverrideSpecifier | undefined;
  readonly modifiers: readonly ModifierInvocation[];
}

/** Parses from the parameters to the results, of a function or a function type. */
export function parseFunctionHeader(p: Parser, isType: boolean): FunctionHeader {
  p.descend(1);
  const parameters = parseParameterList(p, isType ? VariableRole.FunctionTypeParameter : VariableRole.Parameter, true);
  const modifiers: ModifierInvocation[] = [];
  let visibility = Visibility.Default;
  let stateMutability = StateMutability.NonPayable;
  let virtual = false;
  let overrides: OverrideSpecifier | undefined;
  for (;;) {
    const { token } = p;
    const newVisibility = visibilityOfToken(token);
    const isOldView = token === Token.Constant && p.language.has(Feature.ConstantFunctions);
    const newMutability = isOldView ? StateMutability.View : stateMutabilityOf(token);
    if (newVisibility !== Visibility.Default) {
      // In `function () external public f;` the second visibility is the variable's.
      if (isType && (visibility === Visibility.External || visibility === Visibility.Internal)) break;
      if (visibility === Visibility.Default) visibility = newVisibility;
      else p.error(9439, `The function is already \`${VISIBILITY_NAMES[visibility]}\`.`);
      p.advance();
    } else if (newMutability !== undefined) {
      if (stateMutability === StateMutability.NonPayable) stateMutability = newMutability;
      else p.error(9680, `The function is already \`${STATE_MUTABILITY_NAMES[stateMutability]}\`.`);
      p.advance();
    } else if (isType) {
      break;
    } else if (token === Token.Identifier) {
      if (modifiers.length === MAX_MODIFIERS) p.fail(7319, `A function can have at most ${MAX_MODIFIERS} modifiers.`);
      modifiers.push(parseModifierInvocation(p));
    } else if (token === Token.Override) {
      if (overrides) p.error(1827, "`override` is written twice.");
      overrides = parseOverrideSpecifier(p);
    } else if (token === Token.Virtual) {
      if (virtual) p.error(6879, "`virtual` is written twice.");
      virtual = true;
      p.advance();
    } else {
      break;
    }
  }
  const resultRole = isType ? VariableRole.FunctionTypeReturnParameter : VariableRole.ReturnParameter;
  const returnParameters = p.accept(Token.Returns) ? parseParameterList(p, resultRole, false) : emptyParameterList(p);
  p.depth--;
  return { parameters, returnParameters, visibility, stateMutability, virtual, overrides, modifiers };
}

/** `Default` if the token is no visibility. */
export function visibilityOfToken(token: Token): Visibility {
  if (token === Token.Internal) return Visibility.Internal;
  if (token === Token.External) return Visibility.External;
  if (token === Token.Public) return Visibility.Public;
  return token === Token.Private ? Visibility.Private : Visibility.Default;
}

export function stateMutabilityOf(token: Token): StateMutability | undefined {
  if (token === Token.Pure) return StateMutability.Pure;
  if (token === Token.View) return StateMutability.View;
  return token === Token.Payable ? StateMutability.Payable : undefined;
}

export function parseOverrideSpecifier(p: Parser): OverrideSpecifier {
  const { start } = p;
  const overrides: IdentifierPath[] = [];
  p.advance();
  if (p.accept(Token.LeftParen)) {
    overrides.push(parseIdentifierPath(p));
    while (!p.accept(Token.RightParen)) {
      p.expect(Token.Comma);
      overrides.push(parseIdentifierPath(p));
    }
  }
  return { kind: NodeKind.OverrideSpecifier, id: ++p.ids.count, file: p.file, start, end: p.previousEnd, overrides };
}

function parseModifierInvocation(p: Parser): ModifierInvocation {
  const modifierName = parseIdentifierPath(p);
  const args = parseOptionalArguments(p);
  return {
    kind: NodeKind.ModifierInvocation,
    id: ++p.ids.count,
    file: p.file,
    start: modifierName.start,
    end: p.previousEnd,
    modifierName,
    arguments: args,
  };
}

/** The arguments after the name of a modifier or base contract, if it has parentheses. */
export function parseOptionalArguments(p: Parser): readonly Expression[] | undefined {
  if (!p.accept(Token.LeftParen)) return undefined;
  const args = parseArgumentList(p, parseExpression);
  p.expect(Token.RightParen);
  return args;
}
