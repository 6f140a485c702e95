import { FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { Token } from "../token";
import type { YulDialect } from "../yul-builtins";
import {
  type YulBlock,
  type YulCase,
  type YulExpression,
  type YulFunctionCall,
  type YulIdentifier,
  YulKind,
  type YulLiteral,
  YulLiteralKind,
  type YulStatement,
  type YulTypedName,
} from "../yul-tree";
import { NONE, type Parser } from "./parser";

const enum LoopPart {
  None,
  Pre,
  Post,
  Body,
}

/** Parses one assembly block, or the code of one object. */
export class YulParser {
  nodeCount = 0;
  private loopPart = LoopPart.None;
  private insideFunction = false;

  constructor(
    private readonly p: Parser,
    private readonly dialect: YulDialect,
  ) {}

  parseBlock(): YulBlock {
    const { p } = this;
    p.descend(1);
    const { start } = p;
    const statements: YulStatement[] = [];
    p.expect(Token.LeftBrace);
    while (p.token !== Token.RightBrace) {
      p.descend(1);
      statements.push(this.parseStatement());
      p.depth--;
    }
    p.depth--;
    return { kind: YulKind.Block, id: this.nodeCount++, file: p.file, start, end: p.expect(p.token), statements };
  }

  private parseStatement(): YulStatement {
    const { p } = this;
    const { start, file } = p;
    switch (p.token) {
      case Token.Let:
        return this.parseVariableDeclaration();
      case Token.If: {
        p.advance();
        const condition = this.parseExpression();
        const body = this.parseBlock();
        return { kind: YulKind.If, id: this.nodeCount++, file, start, end: body.end, condition, body };
      }
      case Token.LeftBrace:
        return this.parseBlock();
      case Token.For:
        return this.parseForLoop();
      case Token.Switch:
        return this.parseSwitch();
      case Token.Function:
        return this.parseFunctionDefinition();
      case Token.Break:
      case Token.Continue: {
        this.checkInsideLoopBody();
        const kind = p.at(Token.Break) ? YulKind.Break : YulKind.Continue;
        return { kind, id: this.nodeCount++, file, start, end: p.expect(p.token) };
      }
      case Token.Leave:
        if (!this.insideFunction) p.diagnostics.syntaxError(8149, p.span(), "`leave` goes only inside a function.");
        return { kind: YulKind.Leave, id: this.nodeCount++, file, start, end: p.expect(p.token) };
      default:
        return this.parseCallOrAssignment();
    }
  }

  private checkInsideLoopBody(): void {
    const { p, loopPart } = this;
    p.require(Feature.YulBreakAndContinue, "`break` and `continue` in assembly");
    if (loopPart === LoopPart.Body) return;
    const code = loopPart === LoopPart.None ? 2592 : loopPart === LoopPart.Pre ? 9615 : 2461;
    p.diagnostics.syntaxError(code, p.span(), `\`${p.text}\` goes only in the body of a \`for\` loop.`);
  }

  private parseCallOrAssignment(): YulStatement {
    const p: Parser = this.p;
    const { start, file } = p;
    let operand = this.parseOperand();
    if (p.at(Token.LeftParen) || (this.isBareOpcode(operand) && p.language.has(Feature.LooseAssembly))) {
      const expression = this.parseCall(operand);
      return { kind: YulKind.ExpressionStatement, id: this.nodeCount++, file, start, end: expression.end, expression };
    }
    if (p.token !== Token.Comma && p.token !== Token.ColonAssign) {
      if (p.language.has(Feature.LooseAssembly)) this.refuseLooseAssembly(operand);
      p.failUnexpected(6913, "`(` for a call, or `:=` for an assignment");
    }
    const variableNames: YulIdentifier[] = [];
    for (;;) {
      if (operand.kind !== YulKind.Identifier) p.fail(2856, "Only a variable can be assigned to.");
      if (this.dialect.builtin(operand.name))
        p.fail(6272, `\`${operand.name}\` is a built-in function, not a variable.`);
      variableNames.push(operand);
      if (!p.accept(Token.Comma)) break;
      operand = this.parseOperand();
    }
    p.expect(Token.ColonAssign);
    const value = this.parseExpression();
    return { kind: YulKind.Assignment, id: this.nodeCount++, file, start, end: value.end, variableNames, value };
  }

  private refuseLooseAssembly(operand: YulExpression): never {
    const message = "Solstice does not compile assembly that uses labels or works on the stack directly.";
    const help = "write calls such as `add(a, b)`, and `if`, `switch` and `for` instead of jumps.";
    throw new FatalError(this.p.error(6913, message, operand).help(help));
  }

  private parseVariableDeclaration(): YulStatement {
    const { p } = this;
    const { start, file } = p;
    p.descend(1);
    p.advance();
    const variables = this.parseNames();
    const value = p.accept(Token.ColonAssign) ? this.parseExpression() : undefined;
    p.depth--;
    const end = p.previousEnd;
    return { kind: YulKind.VariableDeclaration, id: this.nodeCount++, file, start, end, variables, value };
  }

  private parseForLoop(): YulStatement {
    const { p, loopPart } = this;
    const { start, file } = p;
    p.descend(1);
    p.advance();
    this.loopPart = LoopPart.Pre;
    const pre = this.parseBlock();
    const condition = this.parseExpression();
    this.loopPart = LoopPart.Post;
    const post = this.parseBlock();
    this.loopPart = LoopPart.Body;
    const body = this.parseBlock();
    this.loopPart = loopPart;
    p.depth--;
    return { kind: YulKind.ForLoop, id: this.nodeCount++, file, start, end: body.end, pre, condition, post, body };
  }

  private parseSwitch(): YulStatement {
    const { p } = this;
    const { start, file } = p;
    p.advance();
    const expression = this.parseExpression();
    const cases: YulCase[] = [];
    while (p.at(Token.Case)) cases.push(this.parseCase());
    if (p.at(Token.Default)) cases.push(this.parseCase());
    if (p.at(Token.Default)) p.fail(6931, "A switch has only one `default`.");
    if (p.at(Token.Case)) p.fail(4904, "`default` must be the last case.");
    if (cases.length === 0) p.failUnexpected(2418, "`case` or `default`");
    return { kind: YulKind.Switch, id: this.nodeCount++, file, start, end: p.previousEnd, expression, cases };
  }

  private parseCase(): YulCase {
    const p: Parser = this.p;
    const { start, file, token } = p;
    p.descend(1);
    p.advance();
    const value = token === Token.Case ? this.parseOperand() : undefined;
    if (value?.kind === YulKind.Identifier) p.fail(4805, `A case needs a literal, and \`${value.name}\` is none.`);
    const body = this.parseBlock();
    p.depth--;
    return { kind: YulKind.Case, id: this.nodeCount++, file, start, end: body.end, value, body };
  }

  private parseFunctionDefinition(): YulStatement {
    const { p, loopPart, insideFunction } = this;
    const { start, file } = p;
    p.descend(1);
    if (loopPart === LoopPart.Pre)
      p.diagnostics.syntaxError(3441, p.span(), "A function cannot be defined in the first block of a `for` loop.");
    p.advance();
    const name = this.parseNewName();
    const parameters: YulTypedName[] = [];
    p.expect(Token.LeftParen);
    while (!p.accept(Token.RightParen)) {
      parameters.push(this.parseTypedName());
      if (p.token !== Token.RightParen) p.expect(Token.Comma);
    }
    const isSpacedArrow = p.language.has(Feature.SpacedYulArrow) && p.accept(Token.Sub);
    if (isSpacedArrow) p.expect(Token.Greater);
    const returnVariables = isSpacedArrow || p.accept(Token.RightArrow) ? this.parseNames() : NONE;
    this.loopPart = LoopPart.None;
    this.insideFunction = true;
    const body = this.parseBlock();
    this.loopPart = loopPart;
    this.insideFunction = insideFunction;
    p.depth--;
    const kind = YulKind.FunctionDefinition;
    return { kind, id: this.nodeCount++, file, start, end: body.end, name, parameters, returnVariables, body };
  }

  private parseNames(): YulTypedName[] {
    const names = [this.parseTypedName()];
    while (this.p.accept(Token.Comma)) names.push(this.parseTypedName());
    return names;
  }

  private parseTypedName(): YulTypedName {
    const { p } = this;
    const { start, end, file } = p;
    const name = this.parseNewName();
    if (p.token === Token.Colon) this.refuseType(start);
    return { kind: YulKind.TypedName, id: this.nodeCount++, file, start, end, name };
  }

  private parseNewName(): string {
    const { p } = this;
    if (p.token === Token.Identifier && this.dialect.builtin(p.text))
      p.error(5568, `\`${p.text}\` is a built-in function, so nothing else can have its name.`);
    return p.expectIdentifier();
  }

  private refuseType(start: number): void {
    const { p } = this;
    p.advance();
    p.error(5473, "Yul has no types: every value is a 256-bit word.", p.span(start));
    this.parseNewName();
  }

  private parseExpression(): YulExpression {
    const { p } = this;
    p.descend(1);
    let expression: YulExpression = this.parseOperand();
    if (expression.kind === YulKind.Identifier) {
      if (p.token === Token.LeftParen) {
        expression = this.parseCall(expression);
      } else if (this.dialect.builtin(expression.name)) {
        if (!this.isBareOpcode(expression)) this.refuseUncalledBuiltin(expression);
        expression = this.parseCall(expression);
      }
    }
    p.depth--;
    return expression;
  }

  /** Whether this is an instruction without arguments, in a version that lets it go without parentheses. */
  private isBareOpcode(operand: YulExpression): boolean {
    if (operand.kind !== YulKind.Identifier || !this.p.language.has(Feature.BareOpcodes)) return false;
    return this.dialect.builtin(operand.name)?.inputs === 0;
  }

  private refuseUncalledBuiltin(identifier: YulIdentifier): never {
    const { p } = this;
    const { name } = identifier;
    const error = p.error(7104, `\`${name}\` is a built-in function, and must be called.`, identifier);
    if (this.dialect.builtin(name)?.inputs === 0)
      error.help(p.language.explainAbsence(Feature.BareOpcodes, `\`${name}()\``));
    throw new FatalError(error);
  }

  private parseCall(functionName: YulIdentifier | YulLiteral): YulFunctionCall {
    const p: Parser = this.p;
    if (functionName.kind !== YulKind.Identifier) p.fail(9980, "A literal cannot be called.");
    const args: YulExpression[] = [];
    p.descend(1);
    if (p.accept(Token.LeftParen)) {
      while (p.token !== Token.RightParen) {
        if (args.length > 0) p.expect(Token.Comma);
        args.push(this.parseExpression());
      }
      p.advance();
    }
    p.depth--;
    const { file, start } = functionName;
    const id = this.nodeCount++;
    return { kind: YulKind.FunctionCall, id, file, start, end: p.previousEnd, functionName, arguments: args };
  }

  private parseOperand(): YulIdentifier | YulLiteral {
    const { p } = this;
    const { token, start, end, file, text } = p;
    p.descend(1);
    p.depth--;
    if (token === Token.Identifier) {
      p.advance();
      return { kind: YulKind.Identifier, id: this.nodeCount++, file, start, end, name: text };
    }
    let literalKind: YulLiteralKind;
    if (token === Token.Number) literalKind = YulLiteralKind.Number;
    else if (token === Token.String || token === Token.HexString) literalKind = YulLiteralKind.String;
    else if (token === Token.True || token === Token.False) literalKind = YulLiteralKind.Bool;
    else return p.failUnexpected(token === Token.Illegal ? 1465 : 1856, "a name or a literal");
    if (token === Token.Number && !/^(0x[\da-fA-F]+|\d+)$/.test(text))
      p.fail(4828, "A number in Yul is plain decimal or hexadecimal digits.");
    if (token === Token.HexString && !p.language.has(Feature.LooseAssembly))
      p.require(Feature.YulHexStrings, "Hex strings in assembly");
    if (literalKind === YulLiteralKind.Bool) p.require(Feature.YulBooleans, "`true` and `false` in assembly");
    p.advance();
    if (p.token === Token.Colon) this.refuseType(start);
    return { kind: YulKind.Literal, id: this.nodeCount++, file, start, end, literalKind, value: text };
  }
}
