/** Functions, modifiers, events and errors. */
import { Feature } from "../../source/language";
import { Token } from "../token";
import {
  type Block,
  type ErrorDefinition,
  type EventDefinition,
  type FunctionDefinition,
  FunctionKind,
  type ModifierDefinition,
  NodeKind,
  type OverrideSpecifier,
  VariableRole,
} from "../tree";
import { parseFunctionHeader, parseOverrideSpecifier } from "./function-headers";
import type { Parser } from "./parser";
import { parseBlock } from "./statements";
import { emptyParameterList, parseParameterList } from "./variables";

/** @param contractName Absent for a free function. */
export function parseFunctionDefinition(p: Parser, contractName: string | undefined): FunctionDefinition {
  p.descend(1);
  const { start } = p;
  const documentation = p.documentation();
  let functionKind = contractName === undefined ? FunctionKind.Free : FunctionKind.Function;
  let name = "";
  let nameStart = -1;
  let nameEnd = -1;
  let isNamedConstructor = false;
  if (!p.accept(Token.Function)) {
    functionKind = specialFunctionKind(p.token);
    p.advance();
  } else if (p.token === Token.LeftParen && !p.language.has(Feature.ReceiveAndFallback)) {
    functionKind = FunctionKind.Fallback;
  } else if (p.atWord(contractName ?? "") && p.language.has(Feature.NamedConstructors)) {
    functionKind = FunctionKind.Constructor;
    isNamedConstructor = true;
    p.advance();
  } else {
    nameStart = p.start;
    nameEnd = p.end;
    name = parseFunctionName(p);
  }
  const header = parseFunctionHeader(p, false);
  const body = parseOptionalBody(p);
  p.depth--;
  return {
    kind: NodeKind.FunctionDefinition,
    id: ++p.ids.count,
    file: p.file,
    start,
    end: p.previousEnd,
    name,
    nameStart,
    nameEnd,
    documentation,
    functionKind,
    isNamedConstructor,
    visibility: header.visibility,
    stateMutability: header.stateMutability,
    virtual: header.virtual,
    overrides: header.overrides,
    parameters: header.parameters,
    returnParameters: header.returnParameters,
    modifiers: header.modifiers,
    body,
  };
}

function specialFunctionKind(token: Token): FunctionKind {
  if (token === Token.Fallback) return FunctionKind.Fallback;
  return token === Token.Receive ? FunctionKind.Receive : FunctionKind.Constructor;
}

function parseFunctionName(p: Parser): string {
  const { token, text } = p;
  if (token !== Token.Constructor && token !== Token.Fallback && token !== Token.Receive) return p.expectIdentifier();
  const diagnostic =
    token === Token.Constructor
      ? p.error(3323, "A function cannot be named `constructor`.")
      : p.diagnostics.warning(3445, p.span(), `This is an ordinary function, not the contract's ${text} function.`);
  diagnostic.help(`if the special function is meant, write \`${text}(…)\` without \`function\`.`);
  p.advance();
  return text;
}

function parseOptionalBody(p: Parser): Block | undefined {
  return p.accept(Token.Semicolon) ? undefined : parseBlock(p);
}

export function parseModifierDefinition(p: Parser): ModifierDefinition {
  p.descend(1);
  const { start } = p;
  const documentation = p.documentation();
  const isContractModifier = p.accept(Token.Contract);
  p.expect(Token.Modifier);
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();
  const parameters = p.at(Token.LeftParen)
    ? parseParameterList(p, VariableRole.Parameter, true)
    : emptyParameterList(p);
  let overrides: OverrideSpecifier | undefined;
  let virtual = false;
  let isView = false;
  for (;;) {
    if (p.token === Token.Override) {
      if (overrides) p.error(9102, "`override` is written twice.");
      overrides = parseOverrideSpecifier(p);
    } else if (p.token === Token.Virtual) {
      if (virtual) p.error(2662, "`virtual` is written twice.");
      virtual = p.accept(Token.Virtual);
    } else if (isContractModifier && !isView && p.accept(Token.View)) {
      isView = true;
    } else if (isContractModifier && (p.at(Token.Pure) || p.at(Token.Payable))) {
      p.error(0, "A contract modifier is `view` or has no mutability.").help(
        p.at(Token.Pure) ? "write `view`." : "delete `payable`: the modifier runs before the value is checked.",
      );
      p.advance();
    } else {
      break;
    }
  }
  if (p.at(Token.Semicolon)) p.require(Feature.UnimplementedModifiers, "Modifiers without a body");
  p.insideModifier = true;
  const body = parseOptionalBody(p);
  p.insideModifier = false;
  p.depth--;
  return {
    kind: NodeKind.ModifierDefinition,
    id: ++p.ids.count,
    file: p.file,
    start,
    end: p.previousEnd,
    name,
    nameStart,
    nameEnd,
    documentation,
    virtual,
    overrides,
    parameters,
    body,
    isContractModifier,
    isView,
  };
}

export function parseEventDefinition(p: Parser): EventDefinition {
  const { start, file } = p;
  const documentation = p.documentation();
  p.advance();
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();
  const parameters = parseParameterList(p, VariableRole.EventParameter, true);
  const anonymous = p.accept(Token.Anonymous);
  const end = p.expect(Token.Semicolon);
  const kind = NodeKind.EventDefinition;
  return { kind, id: ++p.ids.count, file, start, end, name, nameStart, nameEnd, documentation, parameters, anonymous };
}

/** `error` is no keyword: `error x;` declares a variable. */
export function atErrorDefinition(p: Parser): boolean {
  return p.atWord("error") && p.peek(1) === Token.Identifier && p.peek(2) === Token.LeftParen;
}

export function parseErrorDefinition(p: Parser): ErrorDefinition {
  p.require(Feature.CustomErrors, "Custom errors");
  const { start, file } = p;
  const documentation = p.documentation();
  p.advance();
  const { start: nameStart, end: nameEnd } = p;
  const name = p.expectIdentifier();
  const parameters = parseParameterList(p, VariableRole.ErrorParameter, true);
  const end = p.expect(Token.Semicolon);
  const kind = NodeKind.ErrorDefinition;
  return { kind, id: ++p.ids.count, file, start, end, name, nameStart, nameEnd, documentation, parameters };
}
