import { Feature } from "../../source/language";
import { Token } from "../token";
import { NodeKind, type SourceUnit, type SourceUnitMember, VariableRole } from "../tree";
import { atErrorDefinition, parseErrorDefinition, parseEventDefinition, parseFunctionDefinition } from "./callables";
import { parseContractDefinition } from "./contracts";
import { parseImportDirective, parsePragmaDirective, parseUsingDirective } from "./directives";
import { findLicense } from "./license";
import type { Parser } from "./parser";
import { parseItems } from "./recovery";
import {
  parseEnumDefinition,
  parseStructDefinition,
  parseTerminatedVariable,
  parseValueTypeDefinition,
} from "./type-definitions";

export function parseFile(p: Parser): SourceUnit {
  const { start, file, language } = p;
  p.hasExtensions ||= asksForExtensions(p);
  const nodes = parseItems(p, Token.End, parseTopLevel);

  const experimentalFeatures: string[] = [];
  let usesAbiCoderV2 = language.has(Feature.AbiCoderV2ByDefault);
  for (const node of nodes) {
    if (node.kind !== NodeKind.PragmaDirective) continue;
    const [name, argument] = node.literals;
    if (name === "experimental" && argument !== undefined) experimentalFeatures.push(argument);
    if (name === "abicoder") usesAbiCoderV2 = argument === "v2";
    else if (name === "experimental" && argument === "ABIEncoderV2") usesAbiCoderV2 = true;
  }
  const license = language.has(Feature.LicenseIdentifiers) && p.errorCount === 0 ? findLicense(p, nodes) : undefined;
  return {
    kind: NodeKind.SourceUnit,
    id: ++p.ids.count,
    file,
    start,
    end: p.end,
    nodes,
    license,
    usesAbiCoderV2,
    hasExtensions: p.hasExtensions,
    experimentalFeatures,
  };
}

/** The pragma holds for the whole file, wherever it stands. */
function asksForExtensions({ tokens: { kinds, texts } }: Parser): boolean {
  for (let i = kinds.indexOf(Token.Pragma); i >= 0; i = kinds.indexOf(Token.Pragma, i + 1))
    if (texts[i + 1] === "experimental" && texts[i + 2] === "solstice") return true;
  return false;
}

function parseTopLevel(p: Parser): SourceUnitMember {
  switch (p.token) {
    case Token.Pragma:
      return parsePragmaDirective(p);
    case Token.Import:
      return parseImportDirective(p);
    case Token.Abstract:
    case Token.Contract:
    case Token.Interface:
    case Token.Library:
      if (p.hasExtensions && p.at(Token.Contract) && p.peek(1) === Token.Modifier)
        p.fail(0, "A contract modifier cannot stand outside a contract.", "move it into a contract or a library.");
      return parseContractDefinition(p);
    case Token.Struct:
      p.require(Feature.FileLevelTypes, "Structs outside contracts");
      return parseStructDefinition(p);
    case Token.Enum:
      p.require(Feature.FileLevelTypes, "Enums outside contracts");
      return parseEnumDefinition(p);
    case Token.Type:
      return parseValueTypeDefinition(p);
    case Token.Using:
      p.require(Feature.UsingForLists, "`using` directives outside contracts");
      return parseUsingDirective(p);
    case Token.Function:
      p.require(Feature.FreeFunctions, "Functions outside contracts");
      return parseFunctionDefinition(p, undefined);
    case Token.Event:
      p.require(Feature.FileLevelEvents, "Events outside contracts");
      return parseEventDefinition(p);
    case Token.Identifier:
    case Token.ElementaryType:
    case Token.Mapping:
      if (atErrorDefinition(p)) return parseErrorDefinition(p);
      if (p.peek(1) === Token.End) break;
      p.require(Feature.FileLevelConstants, "Constants outside contracts");
      return parseTerminatedVariable(p, VariableRole.FileLevel);
  }
  return p.failUnexpected(7858, "a pragma, an import or a definition");
}
