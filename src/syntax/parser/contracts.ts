import { Feature } from "../../source/language";
import { Token } from "../token";
import {
  type ContractDefinition,
  ContractKind,
  type ContractMember,
  type InheritanceSpecifier,
  NodeKind,
  type StorageLayoutSpecifier,
  VariableRole,
} from "../tree";
import {
  atErrorDefinition,
  parseErrorDefinition,
  parseEventDefinition,
  parseFunctionDefinition,
  parseModifierDefinition,
} from "./callables";
import { parseUsingDirective } from "./directives";
import { parseExpression } from "./expressions";
import { parseOptionalArguments } from "./function-headers";
import type { Parser } from "./parser";
import { parseItems } from "./recovery";
import {
  parseEnumDefinition,
  parseStructDefinition,
  parseTerminatedVariable,
  parseValueTypeDefinition,
} from "./type-definitions";
import { parseIdentifierPath } from "./type-names";

export function parseContractDefinition(p: Parser): ContractDefinition {
  p.descend(1);
  const { start } = p;
  const documentation = p.documentation();
  const abstract = p.accept(Token.Abstract);
  const contractKind = parseContractKind(p);
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();

  const baseContracts: InheritanceSpecifier[] = [];
  let storageLayout: StorageLayoutSpecifier | undefined;
  for (;;) {
    if (p.at(Token.Is)) {
      if (baseContracts.length > 0)
        p.error(6668, "A contract has one list of bases.").see(baseContracts[0], "The first list starts here.");
      do {
        p.advance();
        baseContracts.push(parseInheritanceSpecifier(p));
      } while (p.token === Token.Comma);
    } else if (p.atWord("layout") && contractKind === ContractKind.Contract) {
      if (storageLayout) p.error(8714, "A contract has one `layout at`.").see(storageLayout, "The first is here.");
      storageLayout = parseStorageLayout(p);
    } else {
      break;
    }
  }

  p.expect(Token.LeftBrace);
  const nodes = parseItems(p, Token.RightBrace, () => parseMember(p, name));
  const end = p.expect(Token.RightBrace);
  p.depth--;
  return {
    kind: NodeKind.ContractDefinition,
    id: ++p.ids.count,
    file: p.file,
    start,
    end,
    name,
    nameStart,
    nameEnd,
    documentation,
    contractKind,
    abstract,
    baseContracts,
    storageLayout,
    nodes,
  };
}

function parseContractKind(p: Parser): ContractKind {
  if (p.accept(Token.Contract)) return ContractKind.Contract;
  if (p.accept(Token.Interface)) return ContractKind.Interface;
  if (p.accept(Token.Library)) return ContractKind.Library;
  p.error(3515, "`abstract` must be followed by `contract`.");
  return ContractKind.Contract;
}

function parseInheritanceSpecifier(p: Parser): InheritanceSpecifier {
  const baseName = parseIdentifierPath(p);
  const args = parseOptionalArguments(p);
  const { file, start } = baseName;
  const id = ++p.ids.count;
  return { kind: NodeKind.InheritanceSpecifier, id, file, start, end: p.previousEnd, baseName, arguments: args };
}

function parseStorageLayout(p: Parser): StorageLayoutSpecifier {
  p.require(Feature.StorageLayoutSpecifier, "Custom storage layouts");
  const { start, file } = p;
  p.advance();
  if (!p.atWord("at")) p.error(1994, "`layout` must be followed by `at`.");
  p.advance();
  const baseSlotExpression = parseExpression(p);
  const { end } = baseSlotExpression;
  return { kind: NodeKind.StorageLayoutSpecifier, id: ++p.ids.count, file, start, end, baseSlotExpression };
}

function parseMember(p: Parser, contractName: string): ContractMember {
  switch (p.token) {
    case Token.Function:
      if (p.peek(1) !== Token.LeftParen || atUnnamedFunction(p)) return parseFunctionDefinition(p, contractName);
      return parseTerminatedVariable(p, VariableRole.State);
    case Token.Identifier:
      if (atErrorDefinition(p)) return parseErrorDefinition(p);
      // Before it became a keyword.
      if (p.text === "constructor" && p.peek(1) === Token.LeftParen) return parseFunctionDefinition(p, contractName);
      return parseTerminatedVariable(p, VariableRole.State);
    case Token.ElementaryType:
    case Token.Mapping:
      return parseTerminatedVariable(p, VariableRole.State);
    case Token.Constructor:
    case Token.Fallback:
    case Token.Receive:
      return parseFunctionDefinition(p, contractName);
    case Token.Event:
      return parseEventDefinition(p);
    case Token.Modifier:
      return parseModifierDefinition(p);
    case Token.Struct:
      return parseStructDefinition(p);
    case Token.Enum:
      return parseEnumDefinition(p);
    case Token.Type:
      return parseValueTypeDefinition(p);
    case Token.Using:
      return parseUsingDirective(p);
    case Token.Contract:
      if (p.hasExtensions && p.peek(1) === Token.Modifier) return parseModifierDefinition(p);
  }
  return p.failUnexpected(9182, "a function, variable or other member of the contract");
}

/** Whether `function (` starts the old fallback function, and not a variable of a function type. */
function atUnnamedFunction(p: Parser): boolean {
  if (p.language.has(Feature.ReceiveAndFallback)) return false;
  for (let distance = 1, parens = 0; ; distance++) {
    const token = p.peek(distance);
    if (token === Token.LeftParen) parens++;
    else if (token === Token.RightParen) parens--;
    else if (token === Token.Semicolon || token === Token.End) return p.peek(distance - 1) !== Token.Identifier;
    else if (parens === 0 && (token === Token.LeftBrace || token === Token.Assign)) return token === Token.LeftBrace;
  }
}
