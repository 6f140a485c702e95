import { Feature } from "../../source/language";
import { MAX_EXPRESSION_HEIGHT } from "../../source/limits";
import { Token } from "../token";
import {
  type Block,
  type Expression,
  type FunctionCall,
  NodeKind,
  type ParameterList,
  type Statement,
  type TryCatchClause,
  VariableRole,
} from "../tree";
import { checkedHeight, parseCall, parseExpression } from "./expressions";
import { parseInlineAssembly } from "./inline-assembly";
import type { Parser } from "./parser";
import { parseItems } from "./recovery";
import { parseExpressionStatement, parseQualifiedName, parseSimpleStatement } from "./simple-statements";
import { parseParameterList } from "./variables";

type Documentation = string | undefined;

export function parseBlock(p: Parser, mayBeUnchecked = false, documentation: Documentation = undefined): Block {
  p.descend(1);
  const { start } = p;
  const unchecked = p.token === Token.Unchecked;
  if (unchecked) {
    if (!mayBeUnchecked) p.error(5296, "`unchecked` blocks go only inside other blocks.").help("put braces around it.");
    p.advance();
  }
  p.expect(Token.LeftBrace);
  const statements = parseItems(p, Token.RightBrace, parseStatementInBlock);
  const end = p.expect(Token.RightBrace);
  p.depth--;
  return { kind: NodeKind.Block, id: ++p.ids.count, file: p.file, start, end, documentation, unchecked, statements };
}

function parseStatementInBlock(p: Parser): Statement {
  return parseStatement(p, true);
}

function parseStatement(p: Parser, isInBlock = false): Statement {
  p.descend(1);
  const documentation = p.documentationText();
  let statement: Statement;
  if (p.token === Token.LeftBrace || p.token === Token.Unchecked) {
    statement = parseBlock(p, isInBlock, documentation);
  } else {
    const parseCompound = COMPOUND_STATEMENTS[p.token];
    if (parseCompound === undefined) {
      statement = parseUpToSemicolon(p, documentation);
      p.expect(Token.Semicolon);
    } else {
      p.descend(1);
      statement = parseCompound(p, documentation);
      p.depth--;
    }
  }
  p.depth--;
  return statement;
}

const COMPOUND_STATEMENTS: Partial<Record<Token, (p: Parser, documentation: Documentation) => Statement>> = {
  [Token.If]: parseIf,
  [Token.While]: parseWhile,
  [Token.Do]: parseWhile,
  [Token.For]: parseFor,
  [Token.Try]: parseTry,
  [Token.Assembly]: (p, documentation) => parseInlineAssembly(p, documentation),
};

function parseUpToSemicolon(p: Parser, documentation: Documentation): Statement {
  switch (p.token) {
    case Token.Identifier:
      if (p.peek(1) === Token.Identifier) {
        if (p.text === "revert" && p.language.has(Feature.CustomErrors)) return parseRevert(p, documentation);
        if (p.text === "emit") return parseEmit(p, documentation);
      }
      if (p.insideModifier && p.text === "_") return parseWord(p, NodeKind.PlaceholderStatement, documentation);
      break;
    case Token.Return:
      return parseReturn(p, documentation);
    case Token.Emit:
      return parseEmit(p, documentation);
    case Token.Break:
      return parseWord(p, NodeKind.Break, documentation);
    case Token.Continue:
      return parseWord(p, NodeKind.Continue, documentation);
    case Token.Throw:
      return parseWord(p, NodeKind.Throw, documentation);
  }
  return parseSimpleStatement(p, documentation);
}

/** A statement that is one word. */
function parseWord(
  p: Parser,
  kind: NodeKind.Break | NodeKind.Continue | NodeKind.Throw | NodeKind.PlaceholderStatement,
  documentation: Documentation,
): Statement {
  return { kind, id: ++p.ids.count, file: p.file, start: p.start, end: p.expect(p.token), documentation };
}

function parseReturn(p: Parser, documentation: Documentation): Statement {
  const { start } = p;
  p.advance();
  const expression = p.token === Token.Semicolon ? undefined : parseExpression(p);
  const end = expression === undefined ? p.end : expression.end;
  return { kind: NodeKind.Return, id: ++p.ids.count, file: p.file, start, end, documentation, expression };
}

function parseEmit(p: Parser, documentation: Documentation): Statement {
  const { start, file } = p;
  const eventCall = parseInvocation(p);
  return { kind: NodeKind.EmitStatement, id: ++p.ids.count, file, start, end: eventCall.end, documentation, eventCall };
}

function parseRevert(p: Parser, documentation: Documentation): Statement {
  const { start, file } = p;
  const errorCall = parseInvocation(p);
  const { end } = errorCall;
  return { kind: NodeKind.RevertStatement, id: ++p.ids.count, file, start, end, documentation, errorCall };
}

/** Parses `emit` or `revert`, and the call after it. */
function parseInvocation(p: Parser): FunctionCall {
  p.advance();
  if (p.token !== Token.Identifier) p.failUnexpected(5620, "the name of an event");
  return checkedHeight(p, parseCall(p, parseQualifiedName(p)), MAX_EXPRESSION_HEIGHT);
}

/** Parses a keyword and the condition after it. */
function parseCondition(p: Parser, keyword: Token): Expression {
  p.expect(keyword);
  p.expect(Token.LeftParen);
  const condition = parseExpression(p);
  p.expect(Token.RightParen);
  return condition;
}

function parseIf(p: Parser, documentation: Documentation): Statement {
  const { start, file } = p;
  const condition = parseCondition(p, Token.If);
  const trueBody = parseStatement(p);
  const falseBody = p.accept(Token.Else) ? parseStatement(p) : undefined;
  const { end } = falseBody ?? trueBody;
  const id = ++p.ids.count;
  return { kind: NodeKind.IfStatement, id, file, start, end, documentation, condition, trueBody, falseBody };
}

function parseWhile(p: Parser, documentation: Documentation): Statement {
  const { start, file } = p;
  const isDoWhile = p.accept(Token.Do);
  const firstBody = isDoWhile ? parseStatement(p) : undefined;
  const condition = parseCondition(p, Token.While);
  const body = firstBody ?? parseStatement(p);
  const end = isDoWhile ? p.expect(Token.Semicolon) : body.end;
  const id = ++p.ids.count;
  return { kind: NodeKind.WhileStatement, id, file, start, end, documentation, isDoWhile, condition, body };
}

function parseFor(p: Parser, documentation: Documentation): Statement {
  const { start } = p;
  p.advance();
  p.expect(Token.LeftParen);
  const initializationExpression = p.token === Token.Semicolon ? undefined : parseSimpleStatement(p, undefined);
  p.expect(Token.Semicolon);
  const condition = p.token === Token.Semicolon ? undefined : parseExpression(p);
  p.expect(Token.Semicolon);
  const loopExpression = p.token === Token.RightParen ? undefined : parseExpressionStatement(p, undefined, undefined);
  p.expect(Token.RightParen);
  const body = parseStatement(p);
  return {
    kind: NodeKind.ForStatement,
    id: ++p.ids.count,
    file: p.file,
    start,
    end: body.end,
    documentation,
    initializationExpression,
    condition,
    loopExpression,
    body,
  };
}

function parseTry(p: Parser, documentation: Documentation): Statement {
  const { start, file } = p;
  p.advance();
  const externalCall = parseExpression(p);
  const successStart = p.start;
  const results = p.accept(Token.Returns) ? parseParameterList(p, VariableRole.TryCatchParameter, false) : undefined;
  const clauses = [parseClauseBody(p, successStart, "", results)];
  do clauses.push(parseCatchClause(p));
  while (p.token === Token.Catch);
  const end = p.previousEnd;
  return { kind: NodeKind.TryStatement, id: ++p.ids.count, file, start, end, documentation, externalCall, clauses };
}

function parseCatchClause(p: Parser): TryCatchClause {
  const { start } = p;
  p.expect(Token.Catch);
  if (p.token === Token.LeftBrace) return parseClauseBody(p, start, "", undefined);
  const errorName = p.token === Token.Identifier ? p.expectIdentifier() : "";
  return parseClauseBody(p, start, errorName, parseParameterList(p, VariableRole.TryCatchParameter, errorName !== ""));
}

function parseClauseBody(
  p: Parser,
  start: number,
  errorName: string,
  parameters: ParameterList | undefined,
): TryCatchClause {
  const block = parseBlock(p);
  const id = ++p.ids.count;
  return { kind: NodeKind.TryCatchClause, id, file: p.file, start, end: block.end, errorName, parameters, block };
}
