import { Feature } from "../../source/language";
import { MAX_TYPE_HEIGHT } from "../../source/limits";
import type { Span } from "../../source/span";
import { Token } from "../token";
import {
  type ElementaryTypeName,
  type Expression,
  type IdentifierPath,
  NodeKind,
  StateMutability,
  type TypeName,
} from "../tree";
import { checkedHeight, parseExpression } from "./expressions";
import { parseFunctionHeader, stateMutabilityOf } from "./function-headers";
import type { Parser } from "./parser";

export function parseTypeName(p: Parser): TypeName {
  p.descend(1);
  let type: TypeName;
  if (p.token === Token.ElementaryType) type = parseElementaryTypeName(p);
  else if (p.token === Token.Identifier) type = userDefinedTypeName(p, parseIdentifierPath(p));
  else if (p.token === Token.Mapping) type = parseMapping(p);
  else if (p.token === Token.Function) type = parseFunctionTypeName(p);
  else p.failUnexpected(3546, "a type");

  while (p.accept(Token.LeftBracket)) {
    const length = p.at(Token.RightBracket) ? undefined : parseExpression(p);
    type = arrayTypeName(p, type, length, p.expect(Token.RightBracket));
  }
  p.depth--;
  return checkedHeight(p, type, MAX_TYPE_HEIGHT);
}

function parseElementaryTypeName(p: Parser): TypeName {
  const { start, text } = p;
  let end = p.expect(Token.ElementaryType);
  let mutability = text === "address" ? StateMutability.NonPayable : undefined;
  const written = stateMutabilityOf(p.token);
  if (written !== undefined) {
    if (mutability === undefined) {
      p.error(9106, `Only \`address\` can be followed by \`${p.text}\`.`);
    } else {
      p.require(Feature.AddressPayable, "Payable addresses");
      mutability = written;
      end = p.end;
    }
    p.advance();
  }
  return elementaryTypeName(p, start, end, text, mutability);
}

export function elementaryTypeName(
  p: Parser,
  start: number,
  end: number,
  name: string,
  stateMutability: StateMutability | undefined,
): ElementaryTypeName {
  return { kind: NodeKind.ElementaryTypeName, id: ++p.ids.count, file: p.file, start, end, name, stateMutability };
}

export function arrayTypeName(p: Parser, baseType: TypeName, length: Expression | undefined, end: number): TypeName {
  return {
    kind: NodeKind.ArrayTypeName,
    id: ++p.ids.count,
    file: p.file,
    start: baseType.start,
    end,
    baseType,
    length,
  };
}

export function userDefinedTypeName(p: Parser, pathNode: IdentifierPath): TypeName {
  const { file, start, end } = pathNode;
  return { kind: NodeKind.UserDefinedTypeName, id: ++p.ids.count, file, start, end, pathNode };
}

export function parseIdentifierPath(p: Parser): IdentifierPath {
  const nameLocations = [p.span()];
  const path = [p.expectIdentifier()];
  while (p.accept(Token.Period)) {
    nameLocations.push(p.span());
    path.push(p.expectIdentifier());
  }
  return identifierPath(p, path, nameLocations);
}

export function identifierPath(p: Parser, path: string[], nameLocations: Span[]): IdentifierPath {
  const { start } = nameLocations[0];
  const { end } = nameLocations[path.length - 1];
  return { kind: NodeKind.IdentifierPath, id: ++p.ids.count, file: p.file, start, end, path, nameLocations };
}

function parseMapping(p: Parser): TypeName {
  const { start } = p;
  p.descend(1);
  p.advance();
  p.expect(Token.LeftParen);
  let keyType: TypeName;
  if (p.token === Token.Identifier) {
    keyType = userDefinedTypeName(p, parseIdentifierPath(p));
  } else {
    if (p.token !== Token.ElementaryType) p.failUnexpected(1005, "an elementary or named type for the key");
    keyType = elementaryTypeName(p, p.start, p.end, p.text, undefined);
    p.advance();
  }
  const keyNameLocation = mappingNameLocation(p);
  const keyName = keyNameLocation ? p.expectIdentifier() : "";
  p.expect(Token.DoubleArrow);
  const valueType = parseTypeName(p);
  const valueNameLocation = mappingNameLocation(p);
  const valueName = valueNameLocation ? p.expectIdentifier() : "";
  const end = p.expect(Token.RightParen);
  p.depth--;
  return {
    kind: NodeKind.Mapping,
    id: ++p.ids.count,
    file: p.file,
    start,
    end,
    keyType,
    keyName,
    keyNameLocation,
    valueType,
    valueName,
    valueNameLocation,
  };
}

function mappingNameLocation(p: Parser): Span | undefined {
  if (p.token !== Token.Identifier) return undefined;
  p.require(Feature.NamedMappingParameters, "Names in mapping types");
  return p.span();
}

function parseFunctionTypeName(p: Parser): TypeName {
  const { start } = p;
  p.descend(1);
  p.advance();
  const header = parseFunctionHeader(p, true);
  p.depth--;
  return {
    kind: NodeKind.FunctionTypeName,
    id: ++p.ids.count,
    file: p.file,
    start,
    // As in solc, the range takes in the next token.
    end: p.end,
    visibility: header.visibility,
    stateMutability: header.stateMutability,
    parameterTypes: header.parameters,
    returnParameterTypes: header.returnParameters,
  };
}
