/** What later stages need to know of a source file. */
export interface NamedSource {
  readonly name: string;
  /** Its number in source maps and in the AST's `src` fields. */
  readonly index: number;
}

/** A half-open range of UTF-8 byte offsets. Syntax nodes are spans themselves, so pointing at one costs nothing. */
export interface Span {
  readonly file: NamedSource;
  readonly start: number;
  readonly end: number;
}
