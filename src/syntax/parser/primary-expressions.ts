import { Feature } from "../../source/language";
import { Token } from "../token";
import {
  type ElementaryTypeName,
  type Expression,
  type Identifier,
  type Literal,
  LiteralKind,
  NodeKind,
  StateMutability,
} from "../tree";
import { parseSubExpression } from "./expressions";
import type { Parser } from "./parser";
import { elementaryTypeName, parseTypeName } from "./type-names";

export function parsePrimaryExpression(p: Parser): Expression {
  const { token, start } = p;
  if (token === Token.New) {
    p.advance();
    const typeName = parseTypeName(p);
    return { kind: NodeKind.NewExpression, id: ++p.ids.count, file: p.file, start, end: typeName.end, typeName };
  }
  p.descend(1);
  const expression = parseOperand(p, token, start);
  p.depth--;
  return expression;
}

function parseOperand(p: Parser, token: Token, start: number): Expression {
  const { text, end } = p;
  switch (token) {
    case Token.Identifier:
    case Token.Type:
      p.advance();
      return identifier(p, start, end, text);
    case Token.Number:
      p.advance();
      return literal(p, start, LiteralKind.Number, text, parseUnit(p));
    case Token.ElementaryType:
      p.advance();
      return typeExpression(p, elementaryTypeName(p, start, end, text, undefined));
    case Token.LeftParen:
    case Token.LeftBracket:
      return parseTuple(p);
    case Token.True:
    case Token.False:
      p.advance();
      return literal(p, start, LiteralKind.Bool, text, undefined);
    case Token.String:
    case Token.UnicodeString:
    case Token.HexString:
      return parseString(p);
    case Token.Payable:
      p.require(Feature.PayableConversion, "Conversions with `payable(…)`");
      p.advance();
      if (p.token !== Token.LeftParen) p.failExpecting(Token.LeftParen);
      // As in solc, the range takes in the parenthesis.
      return typeExpression(p, elementaryTypeName(p, start, p.end, "address", StateMutability.Payable));
    default:
      return p.failUnexpected(token === Token.Illegal ? 8936 : 6933, "an expression");
  }
}

export function identifier(p: Parser, start: number, end: number, name: string): Identifier {
  return { kind: NodeKind.Identifier, id: ++p.ids.count, file: p.file, start, end, name };
}

export function parseIdentifier(p: Parser): Identifier {
  return identifier(p, p.start, p.end, p.expectIdentifier());
}

export function typeExpression(p: Parser, typeName: ElementaryTypeName): Expression {
  const { file, start, end } = typeName;
  return { kind: NodeKind.ElementaryTypeNameExpression, id: ++p.ids.count, file, start, end, typeName };
}

function literal(p: Parser, start: number, literalKind: LiteralKind, value: string, unit: string | undefined): Literal {
  const id = ++p.ids.count;
  const end = p.previousEnd;
  return { kind: NodeKind.Literal, id, file: p.file, start, end, literalKind, value, subdenomination: unit };
}

function parseUnit(p: Parser): string | undefined {
  if (p.token !== Token.Unit && !(p.atWord("gwei") && p.language.has(Feature.GweiUnit))) return undefined;
  const unit = p.text;
  p.advance();
  return unit;
}

function parseString(p: Parser): Literal {
  const { token, start } = p;
  let value = "";
  do {
    value += p.text;
    p.advance();
  } while (p.token === token && p.language.has(Feature.AdjacentStrings));
  if (p.token === Token.Illegal) p.failUnexpected(5428, "a string");
  return literal(p, start, token - Token.String + LiteralKind.String, value, undefined);
}

function parseTuple(p: Parser): Expression {
  const { start } = p;
  const isInlineArray = p.token === Token.LeftBracket;
  const close = isInlineArray ? Token.RightBracket : Token.RightParen;
  const components: (Expression | undefined)[] = [];
  p.advance();
  for (let more = p.token !== close; more; more = p.token !== close && p.expect(Token.Comma) > 0) {
    if (p.token !== Token.Comma && p.token !== close) components.push(parseSubExpression(p));
    else if (isInlineArray) p.error(4799, "An array literal cannot leave out an element.");
    else components.push(undefined);
  }
  return tuple(p, start, p.expect(close), isInlineArray, components);
}

export function tuple(
  p: Parser,
  start: number,
  end: number,
  isInlineArray: boolean,
  components: readonly (Expression | undefined)[],
): Expression {
  return { kind: NodeKind.TupleExpression, id: ++p.ids.count, file: p.file, start, end, isInlineArray, components };
}
