import { Feature } from "../../source/language";
import { Token } from "../token";
import {
  type Expression,
  NodeKind,
  type OverrideSpecifier,
  type ParameterList,
  STORAGE_LOCATION_NAMES,
  StorageLocation,
  type TypeName,
  VARIABLE_MUTABILITY_NAMES,
  type VariableDeclaration,
  VariableMutability,
  VariableRole,
  Visibility,
  VISIBILITY_NAMES,
} from "../tree";
import { parseExpression } from "./expressions";
import { parseOverrideSpecifier, visibilityOfToken } from "./function-headers";
import { NONE, type Parser } from "./parser";
import { parseTypeName } from "./type-names";

/** @param knownType Its type, if a statement has already read that far. */
export function parseVariableDeclaration(p: Parser, role: VariableRole, knownType?: TypeName): VariableDeclaration {
  p.descend(1);
  const start = knownType === undefined ? p.start : knownType.start;
  const documentation = p.documentation();
  const isUntyped = knownType === undefined && role === VariableRole.Local && p.accept(Token.Var);
  const typeName = isUntyped ? undefined : (knownType ?? parseTypeName(p));
  let end = typeName === undefined ? p.previousEnd : typeName.end;

  if (documentation && role > VariableRole.FileLevel && p.language.has(Feature.NoCommentsOnLocals))
    p.error(2837, "Only variables of a contract or a file can have a doc comment.").help("write `//`.");

  const isState = role === VariableRole.State;
  if (isState && p.token === Token.LeftBrace && typeName?.kind === NodeKind.FunctionTypeName) {
    const help = "Solidity 0.6.0 removed the unnamed function; write `fallback()` or `receive()`.";
    p.fail(2915, "A function with a body needs a name.", help);
  }

  let visibility = Visibility.Default;
  let mutability = VariableMutability.Mutable;
  let storageLocation = StorageLocation.Default;
  let indexed = false;
  let overrides: OverrideSpecifier | undefined;
  for (let token = p.token; token >= Token.Identifier; token = p.token) {
    const location = locationAt(p, role);
    if (location !== StorageLocation.Default) {
      if (isUntyped) p.error(7439, "A variable declared with `var` takes its data location from its value.");
      else if (storageLocation === StorageLocation.Default) storageLocation = location;
      else p.error(3548, `The variable is already \`${STORAGE_LOCATION_NAMES[storageLocation]}\`.`);
    } else if (token === Token.Identifier) {
      break;
    } else if (token === Token.Constant || token === Token.Immutable) {
      if (mutability !== VariableMutability.Mutable)
        p.error(3109, `The variable is already \`${VARIABLE_MUTABILITY_NAMES[mutability]}\`.`);
      else mutability = token === Token.Constant ? VariableMutability.Constant : VariableMutability.Immutable;
    } else if (token === Token.Indexed && role === VariableRole.EventParameter) {
      if (indexed && !p.language.has(Feature.RepeatedIndexed)) p.error(5399, "`indexed` is written twice.");
      indexed = true;
    } else if (isState && (token === Token.Public || token === Token.Private || token === Token.Internal)) {
      if (visibility === Visibility.Default) visibility = visibilityOfToken(token);
      else p.error(4110, `The variable is already \`${VISIBILITY_NAMES[visibility]}\`.`);
    } else if (isState && token === Token.Override) {
      if (overrides) p.error(9125, "`override` is written twice.");
      overrides = parseOverrideSpecifier(p);
      continue;
    } else {
      break;
    }
    end = p.expect(token);
  }

  const isNamed = role < VariableRole.Parameter || p.token === Token.Identifier;
  const nameStart = isNamed ? p.start : -1;
  const name = isNamed ? p.expectIdentifier() : "";
  const nameEnd = isNamed ? (end = p.previousEnd) : -1;
  let value: Expression | undefined;
  if (role <= VariableRole.FileLevel && p.accept(Token.Assign)) {
    value = parseExpression(p);
    end = value.end;
  }
  p.depth--;
  return {
    kind: NodeKind.VariableDeclaration,
    id: ++p.ids.count,
    file: p.file,
    start,
    end,
    name,
    nameStart,
    nameEnd,
    documentation,
    role,
    typeName,
    visibility,
    mutability,
    storageLocation,
    indexed,
    overrides,
    value,
  };
}

/** One name of the old `var (a, b) = …`. */
export function parseUntypedVariable(p: Parser): VariableDeclaration {
  const { start, end } = p;
  return {
    kind: NodeKind.VariableDeclaration,
    id: ++p.ids.count,
    file: p.file,
    start,
    end,
    name: p.expectIdentifier(),
    nameStart: start,
    nameEnd: end,
    documentation: undefined,
    role: VariableRole.Local,
    typeName: undefined,
    visibility: Visibility.Default,
    mutability: VariableMutability.Mutable,
    storageLocation: StorageLocation.Default,
    indexed: false,
    overrides: undefined,
    value: undefined,
  };
}

export function isDataLocation(token: Token): boolean {
  return token === Token.Memory || token === Token.Storage || token === Token.Calldata;
}

/** The location that the current token gives a variable of this role, or `Default`. */
function locationAt(p: Parser, role: VariableRole): StorageLocation {
  const { token } = p;
  if (role === VariableRole.State) {
    // `transient` is no keyword, so it may be the variable's name.
    if (!p.atWord("transient") || p.peek(1) === Token.Assign || p.peek(1) === Token.Semicolon)
      return StorageLocation.Default;
    p.require(Feature.TransientStorage, "Transient variables");
    return StorageLocation.Transient;
  }
  if (!isDataLocation(token) || role < VariableRole.Local) return StorageLocation.Default;
  if (role === VariableRole.EventParameter || role === VariableRole.ErrorParameter) return StorageLocation.Default;
  if (token === Token.Memory) return StorageLocation.Memory;
  return token === Token.Storage ? StorageLocation.Storage : StorageLocation.Calldata;
}

export function parseParameterList(p: Parser, role: VariableRole, mayBeEmpty: boolean): ParameterList {
  p.descend(1);
  const { start } = p;
  const parameters: VariableDeclaration[] = [];
  p.expect(Token.LeftParen);
  if (!mayBeEmpty || !p.at(Token.RightParen)) parameters.push(parseVariableDeclaration(p, role));
  while (p.token !== Token.RightParen) {
    if (p.token === Token.Comma && p.peek(1) === Token.RightParen)
      p.fail(7591, "The last parameter cannot have a comma after it.");
    p.expect(Token.Comma);
    parameters.push(parseVariableDeclaration(p, role));
  }
  const end = p.expect(Token.RightParen);
  p.depth--;
  return { kind: NodeKind.ParameterList, id: ++p.ids.count, file: p.file, start, end, parameters };
}

/** Stands for a list that is not written. */
export function emptyParameterList(p: Parser): ParameterList {
  const { start } = p;
  return { kind: NodeKind.ParameterList, id: ++p.ids.count, file: p.file, start, end: start, parameters: NONE };
}
