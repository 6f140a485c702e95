import { Token } from "../token";

/** Why a stretch of text is no token. */
export interface ScanFault {
  readonly message: string;
  readonly help: string | undefined;
}

/** The tokens of one file, as parallel arrays. The last is always `End`. */
export class Tokens {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** A word or number as written, the bytes of a string, or empty. */
  readonly texts: string[] = [];
  /** Where the doc comment before each token starts and ends; the end is 0 where there is none. */
  docStarts: Int32Array;
  docEnds: Int32Array;
  /** By the index of the `Illegal` token. */
  readonly faults = new Map<number, ScanFault>();
  bracesBalance = true;

  constructor(capacity: number) {
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.docStarts = new Int32Array(capacity);
    this.docEnds = new Int32Array(capacity);
  }

  add(kind: Token, start: number, end: number, text: string): void {
    const index = this.count++;
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.texts.push(text);
    // Keep room for the parser to look ahead, where it reads `End`.
    if (index + 4 > this.kinds.length) this.grow();
  }

  addFault(start: number, end: number, message: string, help?: string): void {
    this.faults.set(this.count, { message, help });
    this.add(Token.Illegal, start, end, "");
  }

  /** Notes a doc comment for the next token. */
  addDocComment(start: number, end: number): void {
    this.docStarts[this.count] = start;
    this.docEnds[this.count] = end;
  }

  private grow(): void {
    const capacity = this.kinds.length * 2;
    this.kinds = copied(this.kinds, new Uint8Array(capacity));
    this.starts = copied(this.starts, new Int32Array(capacity));
    this.ends = copied(this.ends, new Int32Array(capacity));
    this.docStarts = copied(this.docStarts, new Int32Array(capacity));
    this.docEnds = copied(this.docEnds, new Int32Array(capacity));
  }
}

function copied<T extends Uint8Array | Int32Array>(from: T, to: T): T {
  to.set(from);
  return to;
}
