/**
 * Variable declarations and expression statements, which may start alike: `a.b[2] c;` declares, and `a.b[2] = c;`
 * assigns. The shared start is read once, and turned into a type or an expression when the next token tells which.
 */
import { MAX_TYPE_HEIGHT } from "../../source/limits";
import type { Span } from "../../source/span";
import { Token } from "../token";
import {
  type Expression,
  type ExpressionStatement,
  NodeKind,
  type TypeName,
  type VariableDeclaration,
  type VariableDeclarationStatement,
  VariableRole,
} from "../tree";
import {
  checkedHeight,
  indexed,
  memberAccess,
  parseExpression,
  parseMemberName,
  parseSubscript,
  type Subscript,
} from "./expressions";
import { stateMutabilityOf } from "./function-headers";
import type { Parser } from "./parser";
import { parseIdentifier, tuple, typeExpression } from "./primary-expressions";
import { arrayTypeName, elementaryTypeName, identifierPath, userDefinedTypeName } from "./type-names";
import { isDataLocation, parseUntypedVariable, parseVariableDeclaration } from "./variables";

type SimpleStatement = VariableDeclarationStatement | ExpressionStatement;

/** `first.a.b[1][2]`, not yet known to be a type or an expression. */
interface Head {
  readonly first: Expression;
  readonly names: string[];
  readonly nameLocations: Span[];
  readonly subscripts: Subscript[];
}

export function parseSimpleStatement(p: Parser, documentation: string | undefined): SimpleStatement {
  p.descend(1);
  const { start } = p;
  let statement: SimpleStatement;
  if (p.token === Token.LeftParen) {
    statement = parseTupleStatement(p, documentation);
  } else if (p.token === Token.Var && p.peek(1) === Token.LeftParen) {
    statement = parseUntypedTuple(p, documentation);
  } else {
    const head = parseHead(p);
    if (startsDeclaration(p, head)) {
      p.descend(1);
      const declarations = [parseVariableDeclaration(p, VariableRole.Local, head && typeFromHead(p, head))];
      const value = p.accept(Token.Assign) ? parseExpression(p) : undefined;
      statement = declarationStatement(p, start, documentation, declarations, value);
      p.depth--;
    } else {
      statement = parseExpressionStatement(p, documentation, head && expressionFromHead(p, head));
    }
  }
  p.depth--;
  return statement;
}

export function parseExpressionStatement(
  p: Parser,
  documentation: string | undefined,
  head: Expression | undefined,
): ExpressionStatement {
  p.descend(1);
  const expression = parseExpression(p, head);
  p.depth--;
  const { file, start, end } = expression;
  return { kind: NodeKind.ExpressionStatement, id: ++p.ids.count, file, start, end, documentation, expression };
}

/** The name after `emit` or `revert`. */
export function parseQualifiedName(p: Parser): Expression {
  const head = parseNames(p, parseIdentifier(p), (parser) => parser.expectIdentifier());
  return expressionFromHead(p, head);
}

function parseTupleStatement(p: Parser, documentation: string | undefined): SimpleStatement {
  const { start } = p;
  p.advance();
  const gaps: undefined[] = [];
  while (p.accept(Token.Comma)) gaps.push(undefined);
  const head = parseHead(p);
  if (startsDeclaration(p, head)) {
    const first = parseVariableDeclaration(p, VariableRole.Local, head && typeFromHead(p, head));
    const declarations = parseComponents(p, [...gaps, first], () => parseVariableDeclaration(p, VariableRole.Local));
    p.expect(Token.Assign);
    return declarationStatement(p, start, documentation, declarations, parseExpression(p));
  }
  const first = parseExpression(p, head && expressionFromHead(p, head));
  const components = parseComponents(p, [...gaps, first], () => parseExpression(p));
  return parseExpressionStatement(p, documentation, tuple(p, start, p.previousEnd, false, components));
}

/** The old `var (a, , b) = …`. */
function parseUntypedTuple(p: Parser, documentation: string | undefined): SimpleStatement {
  const { start } = p;
  p.seek(p.index + 2);
  const first = p.at(Token.RightParen) ? [] : [p.at(Token.Comma) ? undefined : parseUntypedVariable(p)];
  const declarations = parseComponents(p, first, () => parseUntypedVariable(p));
  const value = p.accept(Token.Assign) ? parseExpression(p) : undefined;
  return declarationStatement(p, start, documentation, declarations, value);
}

/** Parses the components of a tuple that follow those given, and its closing parenthesis. */
function parseComponents<T>(p: Parser, components: (T | undefined)[], parseComponent: () => T): (T | undefined)[] {
  while (!p.accept(Token.RightParen)) {
    p.expect(Token.Comma);
    components.push(p.token === Token.Comma || p.token === Token.RightParen ? undefined : parseComponent());
  }
  return components;
}

function declarationStatement(
  p: Parser,
  start: number,
  documentation: string | undefined,
  declarations: (VariableDeclaration | undefined)[],
  initialValue: Expression | undefined,
): VariableDeclarationStatement {
  return {
    kind: NodeKind.VariableDeclarationStatement,
    id: ++p.ids.count,
    file: p.file,
    start,
    end: initialValue === undefined ? p.previousEnd : initialValue.end,
    documentation,
    declarations,
    initialValue,
  };
}

function startsDeclaration(p: Parser, head: Head | undefined): boolean {
  const { token } = p;
  if (head !== undefined) return token === Token.Identifier || isDataLocation(token);
  if (token !== Token.Identifier && token !== Token.ElementaryType)
    return token === Token.Mapping || token === Token.Function || token === Token.Var;
  const next = p.peek(1);
  if (next === Token.Identifier || isDataLocation(next)) return true;
  return token === Token.ElementaryType && stateMutabilityOf(next) !== undefined;
}

/** Reads nothing unless the statement starts in the ambiguous way. */
function parseHead(p: Parser): Head | undefined {
  const next = p.peek(1);
  if (next !== Token.Period && next !== Token.LeftBracket) return undefined;
  let head: Head;
  if (p.token === Token.Identifier) {
    head = parseNames(p, parseIdentifier(p), parseMemberName);
  } else if (p.token === Token.ElementaryType) {
    const first = typeExpression(p, elementaryTypeName(p, p.start, p.end, p.text, undefined));
    p.advance();
    head = { first, names: [], nameLocations: [], subscripts: [] };
  } else {
    return undefined;
  }
  while (p.at(Token.LeftBracket)) head.subscripts.push(parseSubscript(p));
  return head;
}

function parseNames(p: Parser, first: Expression, parseName: (p: Parser) => string): Head {
  const head: Head = { first, names: [], nameLocations: [], subscripts: [] };
  while (p.accept(Token.Period)) {
    head.nameLocations.push(p.span());
    head.names.push(parseName(p));
    // solc makes a node for each name here and throws it away.
    p.ids.count++;
  }
  return head;
}

function expressionFromHead(p: Parser, { first, names, nameLocations, subscripts }: Head): Expression {
  let expression = first;
  for (let i = 0; i < names.length; i++) expression = memberAccess(p, expression, names[i], nameLocations[i].end);
  for (let i = 0; i < subscripts.length; i++) expression = indexed(p, expression, subscripts[i]);
  return expression;
}

function typeFromHead(p: Parser, { first, names, nameLocations, subscripts }: Head): TypeName {
  const { start, end } = first;
  const name = p.file.bytes.slice(start, end);
  let type =
    first.kind === NodeKind.Identifier
      ? userDefinedTypeName(p, identifierPath(p, [name, ...names], [p.span(start, end), ...nameLocations]))
      : elementaryTypeName(p, start, end, name, undefined);
  for (const subscript of subscripts) {
    if (subscript.isRange) p.error(5464, "The length of an array cannot be a range.", p.span(start, subscript.end));
    type = arrayTypeName(p, type, subscript.first, subscript.end);
  }
  return checkedHeight(p, type, MAX_TYPE_HEIGHT);
}
