import { FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { MAX_EXPRESSION_HEIGHT } from "../../source/limits";
import type { Span } from "../../source/span";
import { Token } from "../token";
import { type Expression, type FunctionCall, type Node, NodeKind } from "../tree";
import { forEachChild } from "../walk";
import { NONE, type Parser } from "./parser";
import { parsePrimaryExpression } from "./primary-expressions";

/**
 * Parses an expression that is not part of another.
 *
 * @param head Its first operand, if a statement has already read that far.
 */
export function parseExpression(p: Parser, head?: Expression): Expression {
  return checkedHeight(p, parseSubExpression(p, head), MAX_EXPRESSION_HEIGHT);
}

/** Later stages recurse over the tree, so its height is bounded even where the parser itself only loops. */
export function checkedHeight<T extends Node>(p: Parser, root: T, limit: number): T {
  // Each level takes up at least a byte, so short nodes need no measuring.
  if (root.end - root.start <= limit) return root;
  let level: Node[] = [root];
  for (let height = 1; level.length > 0; height++) {
    if (height > limit) {
      const error = p.error(7319, `This has more than ${limit} levels, each built on the next.`, root);
      throw new FatalError(error.help("split it into several parts."));
    }
    const next: Node[] = [];
    for (const node of level) forEachChild(node, (child) => next.push(child));
    level = next;
  }
  return root;
}

export function parseSubExpression(p: Parser, head?: Expression): Expression {
  p.descend(1);
  let expression = parseBinary(p, 1, head);
  const operator = p.token;
  if (operator >= Token.Assign && operator <= Token.AssignMod) {
    p.advance();
    const rightHandSide = parseSubExpression(p);
    expression = {
      kind: NodeKind.Assignment,
      id: ++p.ids.count,
      file: p.file,
      start: expression.start,
      end: rightHandSide.end,
      operator,
      leftHandSide: expression,
      rightHandSide,
    };
  } else if (operator === Token.Question) {
    p.advance();
    const trueExpression = parseSubExpression(p);
    p.expect(Token.Colon);
    const falseExpression = parseSubExpression(p);
    expression = {
      kind: NodeKind.Conditional,
      id: ++p.ids.count,
      file: p.file,
      start: expression.start,
      end: falseExpression.end,
      condition: expression,
      trueExpression,
      falseExpression,
    };
  }
  p.depth--;
  return expression;
}

/** For the tokens from `Or` to `GreaterEqual`; higher binds tighter. */
//                  || && |  ^  &  << >> >>> + -  *   /   %   **  == != <  >  <= >=
const PRECEDENCE = [1, 2, 5, 6, 7, 8, 8, 8, 9, 9, 10, 10, 10, 11, 3, 3, 4, 4, 4, 4];

function parseBinary(p: Parser, weakest: number, head?: Expression): Expression {
  p.descend(1);
  let left = parseUnary(p, head);
  for (let operator = p.token; operator >= Token.Or && operator <= Token.GreaterEqual; operator = p.token) {
    const precedence = PRECEDENCE[operator - Token.Or];
    if (precedence < weakest) break;
    p.advance();
    const groupsRight = operator === Token.Exp && p.language.has(Feature.RightAssociativeExp);
    const right = parseBinary(p, groupsRight ? precedence : precedence + 1);
    left = {
      kind: NodeKind.BinaryOperation,
      id: ++p.ids.count,
      file: p.file,
      start: left.start,
      end: right.end,
      operator,
      leftExpression: left,
      rightExpression: right,
    };
  }
  p.depth--;
  return left;
}

function parseUnary(p: Parser, head?: Expression): Expression {
  const prefix = p.token;
  const isPrefix = (prefix >= Token.Not && prefix <= Token.Delete) || prefix === Token.Sub || prefix === Token.Add;
  if (isPrefix && head === undefined) {
    if (prefix === Token.Add && !p.language.has(Feature.UnaryPlus))
      p.fail(9636, "There is no unary `+`.", p.language.explainAbsence(Feature.UnaryPlus, "the operand alone"));
    const { start } = p;
    p.descend(1);
    p.advance();
    const operand = parseUnary(p);
    p.depth--;
    return unary(p, start, operand.end, prefix, true, operand);
  }
  p.descend(2);
  const operand = parseSuffixes(p, head ?? parsePrimaryExpression(p));
  p.depth -= 2;
  const suffix = p.token;
  if (suffix !== Token.Increment && suffix !== Token.Decrement) return operand;
  return unary(p, operand.start, p.expect(suffix), suffix, false, operand);
}

function unary(p: Parser, start: number, end: number, operator: Token, prefix: boolean, of: Expression): Expression {
  const id = ++p.ids.count;
  return { kind: NodeKind.UnaryOperation, id, file: p.file, start, end, operator, prefix, subExpression: of };
}

function parseSuffixes(p: Parser, expression: Expression): Expression {
  for (;;) {
    switch (p.token) {
      case Token.LeftParen:
        expression = parseCall(p, expression);
        break;
      case Token.Period:
        p.advance();
        expression = memberAccess(p, expression, parseMemberName(p), p.previousEnd);
        break;
      case Token.LeftBracket:
        expression = indexed(p, expression, parseSubscript(p));
        break;
      case Token.LeftBrace:
        // Otherwise the brace opens the block of a `try`.
        if (p.peek(1) !== Token.Identifier || p.peek(2) !== Token.Colon) return expression;
        expression = parseCallOptions(p, expression);
        break;
      default:
        return expression;
    }
  }
}

export function parseMemberName(p: Parser): string {
  if (p.token !== Token.ElementaryType || p.text !== "address") return p.expectIdentifier();
  p.advance();
  return "address";
}

export function memberAccess(p: Parser, expression: Expression, memberName: string, end: number): Expression {
  const id = ++p.ids.count;
  return { kind: NodeKind.MemberAccess, id, file: p.file, start: expression.start, end, expression, memberName };
}

/** `[first]` or `[first:last]`. */
export interface Subscript {
  readonly first: Expression | undefined;
  readonly last: Expression | undefined;
  readonly isRange: boolean;
  readonly end: number;
}

export function parseSubscript(p: Parser): Subscript {
  p.advance();
  const first = p.at(Token.RightBracket) || p.at(Token.Colon) ? undefined : parseSubExpression(p);
  const isRange = p.at(Token.Colon);
  let last: Expression | undefined;
  if (isRange) {
    p.require(Feature.ArraySlices, "Slices");
    p.advance();
    if (!p.at(Token.RightBracket)) last = parseSubExpression(p);
  }
  return { first, last, isRange, end: p.expect(Token.RightBracket) };
}

export function indexed(p: Parser, baseExpression: Expression, { first, last, isRange, end }: Subscript): Expression {
  const id = ++p.ids.count;
  const { file, start } = baseExpression;
  return isRange
    ? {
        kind: NodeKind.IndexRangeAccess,
        id,
        file,
        start,
        end,
        baseExpression,
        startExpression: first,
        endExpression: last,
      }
    : { kind: NodeKind.IndexAccess, id, file, start, end, baseExpression, indexExpression: first };
}

export function parseCall(p: Parser, callee: Expression): FunctionCall {
  p.expect(Token.LeftParen);
  p.descend(1);
  const named = p.token === Token.LeftBrace ? parseNamedArguments(p) : undefined;
  const args = named === undefined ? parseArgumentList(p, parseSubExpression) : named.values;
  p.depth--;
  const end = p.expect(Token.RightParen);
  return {
    kind: NodeKind.FunctionCall,
    id: ++p.ids.count,
    file: p.file,
    start: callee.start,
    end,
    expression: callee,
    arguments: args,
    names: named === undefined ? NONE : named.names,
    nameLocations: named === undefined ? NONE : named.nameLocations,
  };
}

/** Parses up to the closing parenthesis. */
export function parseArgumentList(p: Parser, parseArgument: (p: Parser) => Expression): readonly Expression[] {
  if (p.at(Token.RightParen)) return NONE;
  p.descend(1);
  const args = [parseArgument(p)];
  while (p.token !== Token.RightParen) {
    p.expect(Token.Comma);
    args.push(parseArgument(p));
  }
  p.depth--;
  return args;
}

function parseCallOptions(p: Parser, expression: Expression): Expression {
  p.require(Feature.CallOptions, "Call options");
  const { names, values } = parseNamedArguments(p);
  return {
    kind: NodeKind.FunctionCallOptions,
    id: ++p.ids.count,
    file: p.file,
    start: expression.start,
    end: p.previousEnd,
    expression,
    options: values,
    names,
  };
}

function parseNamedArguments(p: Parser): { names: string[]; nameLocations: Span[]; values: Expression[] } {
  const names: string[] = [];
  const nameLocations: Span[] = [];
  const values: Expression[] = [];
  p.expect(Token.LeftBrace);
  while (!p.accept(Token.RightBrace)) {
    if (names.length > 0) p.expect(Token.Comma);
    nameLocations.push(p.span());
    names.push(p.expectIdentifier());
    p.expect(Token.Colon);
    values.push(parseSubExpression(p));
    if (p.token === Token.Comma && p.peek(1) === Token.RightBrace) {
      p.error(2074, "The last argument cannot have a comma after it.");
      p.advance();
    }
  }
  return { names, nameLocations, values };
}
