/**
 * The notation for calls and values. It is read without regard to types, which `values.ts` applies afterwards.
 *
 *   Token.pay{value: 1.5 ether, from: account1}(0x12…, [1, 2], ("text", true), {x: 1, y: 2})
 */
import { UsageError } from "./usage-error";

/** `text` is the literal as it was written. */
export type Literal =
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "string"; readonly text: string; readonly value: string }
  | { readonly kind: "list"; readonly text: string; readonly items: readonly Literal[] }
  | { readonly kind: "record"; readonly text: string; readonly fields: ReadonlyMap<string, Literal> };

export interface CallNotation {
  readonly target: string | undefined;
  readonly name: string;
  /** `f(uint8)`, from a call written `f(uint8)(1)` to choose among overloads. */
  readonly signature: string | undefined;
  readonly options: ReadonlyMap<string, Literal>;
  readonly args: readonly Literal[];
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
const MOST_NESTING = 64;

export function parseCall(text: string): CallNotation {
  const reader = new Reader(text);
  const path = reader.take(/(?:[\w$]+\.)?[\w$]+/y) ?? reader.refuse("the name of a function");
  const name = path.split(".").at(-1)!;
  const types = reader.take(/\([\w\s,()[\]]*\)(?=\s*[({])/y);
  const options = reader.take(/\{/y) ? reader.fields() : new Map<string, Literal>();
  const args = reader.take(/\(/y) ? reader.items(")") : [];
  reader.take(/;/y);
  reader.end();
  const target = path.includes(".") ? path.split(".")[0] : undefined;
  return { target, name, signature: types && name + types.replace(/\s/g, ""), options, args };
}

/** Values with commas between them. */
export function parseList(text: string): Literal[] {
  return new Reader(text).items("");
}

export function parseLiteral(text: string): Literal {
  const reader = new Reader(text);
  const literal = reader.literal();
  reader.end();
  return literal;
}

class Reader {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  literal(): Literal {
    this.skipSpace();
    const start = this.at;
    const written = (): string => this.text.slice(start, this.at);
    const bracket = this.take(/[[({]/y);
    if (bracket !== undefined) {
      if (++this.depth > MOST_NESTING) this.refuse("a value that is less deeply nested");
      const contents =
        bracket === "{"
          ? ({ kind: "record", fields: this.fields() } as const)
          : ({ kind: "list", items: this.items(bracket === "[" ? "]" : ")") } as const);
      this.depth--;
      return { ...contents, text: written() };
    }
    const quoted = this.take(/"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y);
    if (quoted !== undefined) return { kind: "string", text: quoted, value: unescape(quoted.slice(1, -1)) };
    if (/["']/.test(this.text[this.at] ?? "")) this.refuse("a closing quote for the string");
    return { kind: "word", text: (this.take(/[^,()[\]{}"']+/y) ?? this.refuse("a value")).trimEnd() };
  }

  /** @param closer Empty for the end of the text. */
  items(closer: string): Literal[] {
    return this.separated(closer, () => this.literal());
  }

  fields(): Map<string, Literal> {
    const fields = new Map<string, Literal>();
    this.separated("}", () => {
      const name = (this.take(/[\w$]+\s*:/y) ?? this.refuse("a name and a colon")).slice(0, -1).trimEnd();
      if (fields.has(name)) throw new UsageError(`\`${name}\` is given twice in \`${this.text}\`.`);
      fields.set(name, this.literal());
    });
    return fields;
  }

  take(pattern: RegExp): string | undefined {
    this.skipSpace();
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }

  end(): void {
    if (!this.closes("")) this.refuse("nothing more");
  }

  refuse(expected: string): never {
    const place = this.at < this.text.length ? `\`${this.text.slice(this.at, this.at + 20)}\`` : "the end";
    throw new UsageError(`Cannot read \`${this.text}\`: expected ${expected} at ${place}.`);
  }

  private separated<T>(closer: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.closes(closer)) {
      if (items.length > 0 && !this.take(/,/y)) this.refuse(closer ? `a comma or \`${closer}\`` : "a comma");
      items.push(read());
    }
    return items;
  }

  private closes(closer: string): boolean {
    this.skipSpace();
    if ((this.text[this.at] ?? "") !== closer) return false;
    this.at += closer.length;
    return true;
  }

  private skipSpace(): void {
    while (/\s/.test(this.text[this.at] ?? "")) this.at++;
  }
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (escape, code?: string, character = "") => {
    if (code !== undefined) return String.fromCharCode(parseInt(code, 16));
    if (/["'\\/]/.test(character)) return character;
    if (character in ESCAPES) return ESCAPES[character];
    throw new UsageError(`\`${escape}\` is not an escape. Write \\n, \\t, \\", \\\\ or \\u and four digits.`);
  });
}
