import { UNDECODABLE_MARK } from "../source/decode";
import type { SourceFile } from "../source/source-file";
import { NodeKind, type StructuredDocumentation } from "./tree";

export class DocComment implements StructuredDocumentation {
  readonly kind = NodeKind.StructuredDocumentation;
  private cachedText: string | undefined = undefined;

  constructor(
    readonly id: number,
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
  ) {}

  get text(): string {
    return (this.cachedText ??= docCommentText(this.file, this.start, this.end));
  }
}

/** A doc comment without its markers. The white space that remains is solc's, as it shows in the AST and NatSpec. */
export function docCommentText(file: SourceFile, start: number, end: number): string {
  const comment = file.text(start, end).replaceAll(UNDECODABLE_MARK, "\ufffd");
  return comment[1] === "/" ? lineCommentText(comment) : blockCommentText(comment);
}

/** Whether there is any text in a doc comment; quick for all but blank ones. */
export function hasDocText(file: SourceFile, start: number, end: number): boolean {
  return /[^\s*/]/.test(file.bytes.slice(start, end)) || docCommentText(file, start, end) !== "";
}

function lineCommentText(comment: string): string {
  const lines = comment.split(/\r\n?|\n/);
  let text = lines[0].replace(/^\/\/\/[ \t]*/, "");
  for (let i = 1; i < lines.length; i++) {
    const line = lines[i].slice(lines[i].indexOf("///") + 3);
    if (line !== "") text += "\n" + line;
  }
  return text;
}

function blockCommentText(comment: string): string {
  const lines = comment.slice(3, -2).split(/[\r\n][ \t\r\n]*/);
  let text = lines[0].replace(/^[ \t]*/, "");
  for (let i = 1; i < lines.length; i++) {
    const line = lines[i];
    const isLast = i === lines.length - 1;
    if (line.startsWith("**") || (isLast && line === "*")) text += line;
    else if (line !== "" && line !== "*") text += (text === "" ? "" : "\n") + (line[0] === "*" ? line.slice(1) : line);
  }
  return text;
}
