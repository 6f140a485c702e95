import { Feature } from "../../source/language";
import { Token } from "../token";
import {
  type EnumDefinition,
  type EnumValue,
  NodeKind,
  type StructDefinition,
  type UserDefinedValueTypeDefinition,
  type VariableDeclaration,
  VariableRole,
} from "../tree";
import type { Parser } from "./parser";
import { parseItems } from "./recovery";
import { parseTypeName } from "./type-names";
import { parseVariableDeclaration } from "./variables";

export function parseStructDefinition(p: Parser): StructDefinition {
  const { start, file } = p;
  const documentation = p.language.has(Feature.StructAndEnumDocumentation) ? p.documentation() : undefined;
  p.advance();
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();
  p.expect(Token.LeftBrace);
  const members = parseItems(p, Token.RightBrace, parseStructMember);
  const end = p.expect(Token.RightBrace);
  const kind = NodeKind.StructDefinition;
  return { kind, id: ++p.ids.count, file, start, end, name, nameStart, nameEnd, documentation, members };
}

function parseStructMember(p: Parser): VariableDeclaration {
  return parseTerminatedVariable(p, VariableRole.StructMember);
}

export function parseTerminatedVariable(p: Parser, role: VariableRole): VariableDeclaration {
  const variable = parseVariableDeclaration(p, role);
  p.expect(Token.Semicolon);
  return variable;
}

export function parseEnumDefinition(p: Parser): EnumDefinition {
  const { start, file } = p;
  const documentation = p.language.has(Feature.StructAndEnumDocumentation) ? p.documentation() : undefined;
  p.advance();
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();
  const members: EnumValue[] = [];
  p.expect(Token.LeftBrace);
  if (p.at(Token.RightBrace)) p.error(3147, "An enum needs at least one member.");
  else members.push(parseEnumValue(p));
  while (!p.accept(Token.RightBrace)) {
    p.expect(Token.Comma);
    if (p.token !== Token.Identifier) p.failUnexpected(1612, "another member after the comma");
    members.push(parseEnumValue(p));
  }
  const kind = NodeKind.EnumDefinition;
  return { kind, id: ++p.ids.count, file, start, end: p.previousEnd, name, nameStart, nameEnd, documentation, members };
}

function parseEnumValue(p: Parser): EnumValue {
  const { start, end, file } = p;
  const documentation = p.language.has(Feature.EnumValueDocumentation) ? p.documentation() : undefined;
  const name = p.expectIdentifier();
  const id = ++p.ids.count;
  return { kind: NodeKind.EnumValue, id, file, start, end, name, nameStart: start, nameEnd: end, documentation };
}

export function parseValueTypeDefinition(p: Parser): UserDefinedValueTypeDefinition {
  p.require(Feature.UserDefinedValueTypes, "User-defined value types");
  const { start, file } = p;
  p.advance();
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();
  p.expect(Token.Is);
  const underlyingType = parseTypeName(p);
  const end = p.expect(Token.Semicolon);
  const kind = NodeKind.UserDefinedValueTypeDefinition;
  return { kind, id: ++p.ids.count, file, start, end, name, nameStart, nameEnd, underlyingType };
}
