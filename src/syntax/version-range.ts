/** The ranges of `pragma solidity`, which follow npm's notation. */
import { Language } from "../source/language";
import { toUtf8 } from "../source/utf8";
import { scan } from "./scanner/scan";
import { Token, tokenText } from "./token";
import type { PragmaDirective } from "./tree";

export interface VersionRange {
  /** As written, apart from white space. */
  readonly text: string;
  includes(version: string): boolean;
}

/** An operator, and up to three numbers, of which `x` and `*` are undefined. */
interface Bound {
  operator: Token;
  readonly numbers: (number | undefined)[];
}

type Words = Pick<PragmaDirective, "tokens" | "literals">;

/** The range in a `pragma solidity`, or undefined if it is malformed. */
export function parseVersionRange({ tokens, literals }: Words): VersionRange | undefined {
  const alternatives: Bound[][] = [];
  const cursor = new Cursor(tokens, literals);
  do {
    const bounds = cursor.alternative();
    if (bounds === undefined) return undefined;
    alternatives.push(bounds);
  } while (cursor.accept(Token.Or));
  if (!cursor.atEnd) return undefined;
  return {
    text: literals
      .slice(1)
      .join("")
      .replace(/(?<=[\dxX*])(?=[<>=^~|-])|(?<=\|\||-)/g, " "),
    includes(version) {
      const numbers = version.split(".").map(Number);
      return alternatives.some((bounds) => bounds.every((bound) => satisfies(numbers, bound)));
    },
  };
}

/** The well-formed ranges in a source, found without parsing it, as its version is not yet known. */
export function versionPragmasOf(content: string): VersionRange[] {
  const { kinds, texts, count } = scan(toUtf8(content), new Language(), false);
  const ranges: VersionRange[] = [];
  for (let at = kinds.indexOf(Token.Pragma); at >= 0; at = kinds.indexOf(Token.Pragma, at + 1)) {
    if (texts[at + 1] !== "solidity") continue;
    const tokens: Token[] = [];
    const literals: string[] = [];
    while (++at < count && kinds[at] !== Token.Semicolon) {
      tokens.push(kinds[at]);
      literals.push(texts[at] || tokenText(kinds[at]));
    }
    const range = parseVersionRange({ tokens, literals });
    if (range) ranges.push(range);
  }
  return ranges;
}

function satisfies(version: number[], { operator, numbers }: Bound): boolean {
  const order = compare(version, numbers, numbers.length);
  switch (operator) {
    case Token.BitNot:
      return order >= 0 && compare(version, numbers, Math.min(numbers.length, 2)) <= 0;
    case Token.BitXor:
      return order >= 0 && compare(version, numbers, numbers[0] === 0 && numbers.length > 1 ? 2 : 1) <= 0;
    case Token.Less:
      return order < 0;
    case Token.LessEqual:
      return order <= 0;
    case Token.Greater:
      return order > 0;
    case Token.GreaterEqual:
      return order >= 0;
    default:
      return order === 0;
  }
}

function compare(version: number[], numbers: (number | undefined)[], levels: number): number {
  for (let i = 0; i < levels; i++) {
    const difference = version[i] - (numbers[i] ?? version[i]);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Reads by character as well as by token, since the scanner splits `0.8.20` into `0.8` and `.20`. */
class Cursor {
  private index = 1;
  private offset = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly literals: readonly string[],
  ) {}

  get atEnd(): boolean {
    return this.index >= this.tokens.length;
  }

  accept(token: Token): boolean {
    if (this.tokens[this.index] !== token) return false;
    this.index++;
    this.offset = 0;
    return true;
  }

  /** `a - b`, or bounds that must all hold. */
  alternative(): Bound[] | undefined {
    const first = this.bound();
    if (first === undefined) return undefined;
    if (this.accept(Token.Sub)) {
      const last = this.bound();
      if (last === undefined) return undefined;
      first.operator = Token.GreaterEqual;
      last.operator = Token.LessEqual;
      return [first, last];
    }
    const bounds = [first];
    while (!this.atEnd && this.tokens[this.index] !== Token.Or) {
      const bound = this.bound();
      if (bound === undefined) return undefined;
      bounds.push(bound);
    }
    return bounds;
  }

  private bound(): Bound | undefined {
    const operator = OPERATORS.find((token) => this.accept(token)) ?? Token.Assign;
    const numbers: (number | undefined)[] = [];
    do {
      const part = this.take(/^(?:[xX*]|0|[1-9]\d*)/);
      if (part === undefined || Number(part) >= 2 ** 32) return undefined;
      numbers.push(/\d/.test(part) ? Number(part) : undefined);
    } while (this.take(/^\./) !== undefined && numbers.length < 3);
    return { operator, numbers };
  }

  private take(pattern: RegExp): string | undefined {
    const literal = this.literals[this.index] ?? "";
    const text = pattern.exec(literal.slice(this.offset))?.[0];
    if (text === undefined) return undefined;
    this.offset += text.length;
    if (this.offset === literal.length) this.accept(this.tokens[this.index]);
    return text;
  }
}

const OPERATORS = [
  Token.BitXor,
  Token.BitNot,
  Token.Less,
  Token.LessEqual,
  Token.Greater,
  Token.GreaterEqual,
  Token.Assign,
];
