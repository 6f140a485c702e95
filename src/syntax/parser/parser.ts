import type { Fork } from "../../evm/forks";
import { type Diagnostic, type Diagnostics, FatalError } from "../../source/diagnostics";
import type { Feature, Language } from "../../source/language";
import { MAX_PARSER_DEPTH } from "../../source/limits";
import type { SourceFile } from "../../source/source-file";
import type { Span } from "../../source/span";
import { DocComment, docCommentText, hasDocText } from "../doc-comment";
import type { Tokens } from "../scanner/tokens";
import { Token, tokenText } from "../token";
import type { StructuredDocumentation } from "../tree";
import { describeToken, hintForUnexpectedToken } from "./hints";

/** Hands out the node ids of one compilation. Tables indexed by id need `count + 1` entries. */
export class NodeIds {
  count = 0;
}

export interface ParseContext {
  readonly language: Language;
  readonly fork: Fork;
  readonly diagnostics: Diagnostics;
}

/** Shared by the many nodes that have no elements in some list. */
export const NONE: readonly never[] = [];

/** A position in the tokens of one file. The grammar is in the functions that take it. */
export class Parser {
  readonly language: Language;
  readonly fork: Fork;
  readonly diagnostics: Diagnostics;
  readonly errorsBefore: number;

  /** The current token. */
  token: Token;
  index = 0;
  depth = 0;
  /** Set once an error leaves nothing worth parsing. */
  abandoned = false;
  insideModifier = false;
  hasExtensions: boolean;

  constructor(
    readonly file: SourceFile,
    readonly tokens: Tokens,
    context: ParseContext,
    readonly ids: NodeIds,
  ) {
    this.language = context.language;
    this.fork = context.fork;
    this.diagnostics = context.diagnostics;
    this.errorsBefore = context.diagnostics.errorCount;
    this.token = tokens.kinds[0];
    this.hasExtensions = context.language.extensions;
  }

  get start(): number {
    return this.tokens.starts[this.index];
  }

  get end(): number {
    return this.tokens.ends[this.index];
  }

  get text(): string {
    return this.tokens.texts[this.index];
  }

  get previousEnd(): number {
    return this.tokens.ends[this.index - 1];
  }

  get errorCount(): number {
    return this.diagnostics.errorCount - this.errorsBefore;
  }

  span(start: number = this.start, end: number = this.end): Span {
    return { file: this.file, start, end };
  }

  /** A test of the current token that TypeScript does not carry across `advance`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  peek(distance: number): Token {
    return this.tokens.kinds[this.index + distance];
  }

  /** Whether the current token is an identifier that has a special meaning here, such as `error` or `from`. */
  atWord(word: string): boolean {
    return this.token === Token.Identifier && this.tokens.texts[this.index] === word;
  }

  advance(): void {
    if (this.token !== Token.End) this.token = this.tokens.kinds[++this.index];
  }

  seek(index: number): void {
    this.index = index;
    this.token = this.tokens.kinds[index];
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.token = this.tokens.kinds[++this.index];
    return true;
  }

  /** Steps over `token`, and returns where it ends. */
  expect(token: Token): number {
    if (this.token !== token) this.failExpecting(token);
    const { tokens } = this;
    this.token = tokens.kinds[++this.index];
    return tokens.ends[this.index - 1];
  }

  expectIdentifier(): string {
    if (this.token !== Token.Identifier) this.failExpecting(Token.Identifier);
    const { tokens } = this;
    this.token = tokens.kinds[++this.index];
    return tokens.texts[this.index - 1];
  }

  /** Enters `levels` of recursion; the caller takes them off `depth` again. */
  descend(levels: number): void {
    this.depth += levels;
    if (this.depth < MAX_PARSER_DEPTH) return;
    this.abandoned = true;
    this.fail(7319, "The code is nested too deeply here.", "move inner parts into variables or functions.");
  }

  /** The doc comment before the current token, as a node. */
  documentation(): StructuredDocumentation | undefined {
    const end = this.tokens.docEnds[this.index];
    if (end === 0) return undefined;
    const start = this.tokens.docStarts[this.index];
    return hasDocText(this.file, start, end) ? new DocComment(++this.ids.count, this.file, start, end) : undefined;
  }

  documentationText(): string | undefined {
    const end = this.tokens.docEnds[this.index];
    return (end !== 0 && docCommentText(this.file, this.tokens.docStarts[this.index], end)) || undefined;
  }

  /** Reports an error that parsing can go on from. */
  error(code: number, message: string, span: Span = this.span()): Diagnostic {
    return this.diagnostics.parserError(code, span, message);
  }

  /** Reports an error at the current token and unwinds to the nearest point of recovery. */
  fail(code: number, message: string, help?: string): never {
    throw new FatalError(this.error(code, message).help(help));
  }

  /** Fails because the current token is not `expected`, which is a phrase such as "a type". */
  failUnexpected(code: number, expected: string): never {
    const fault = this.tokens.faults.get(this.index);
    if (fault) this.fail(code, fault.message, fault.help);
    this.fail(code, `Expected ${expected}, but found ${describeToken(this)}.`, hintForUnexpectedToken(this));
  }

  failExpecting(token: Token): never {
    const phrase = token === Token.Identifier ? "a name" : token === Token.String ? "a string" : undefined;
    this.failUnexpected(2314, token === Token.End ? "the end of the file" : (phrase ?? `\`${tokenText(token)}\``));
  }

  /** Reports syntax from another version of the language. `what` is a plural, such as "Free functions". */
  require(feature: Feature, what: string): void {
    if (this.language.has(feature)) return;
    this.error(2314, `${what} are not part of this version of Solidity.`).help(this.language.explainAbsence(feature));
  }
}
