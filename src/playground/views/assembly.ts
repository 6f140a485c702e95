/** The code, an instruction a line. A line marks its source, and the source's cursor marks its lines. */
import { type Instruction, instructionsOf, placeOf, type SourceRange } from "../../chain/source-map";
import { Opcode, opcodeInfo } from "../../evm/opcodes";
import { byId } from "../dom";
import type { Cursor, Editor } from "../editor/editor";
import { Listing, type Styles } from "../editor/listing";
import type { Subject, View } from "./view";

const STYLES: Styles = [
  [/^;.*/, "comment"],
  [/^[\da-f]{4,}(?= {2})/, "meta"],
  [/^(JUMPDEST|JUMPI?|STOP|RETURN|REVERT|INVALID)\b/, "keyword"],
  [/^([ST]LOAD|[ST]STORE|LOG\d|CREATE2?|(STATIC|DELEGATE)?CALL)\b/, "typeName"],
  [/^0x\S+/, "number"],
];
const COMMENT_COLUMN = 26;
const LONGEST_QUOTE = 120;

export class AssemblyView implements View {
  private readonly part = byId<HTMLSelectElement>("assembly-part");
  private readonly listing = new Listing(byId("assembly-listing"), "Assembly", STYLES, (line) => this.markSource(line));
  private instructions: readonly Instruction[] = [];

  constructor(private readonly editor: Editor) {}

  show(subject: Subject | undefined): void {
    this.part.onchange = () => this.show(subject);
    const code = subject?.contract[this.part.value as "deployed" | "creation"];
    this.instructions = subject && code ? instructionsOf(code, subject.build.sources) : [];
    this.listing.setText(textOf(this.instructions) || "; There is no code.");
    this.listing.markLines(new Map());
  }

  /** Marks the code of what lies within the cursor; failing that, of what begins there. */
  follow({ file, from, to }: Cursor): void {
    if (byId("assembly").hidden) return;
    const beginsHere = (range: SourceRange): boolean =>
      range.source.name === file && range.from >= from && range.from < to;
    const within = this.linesWhere((range) => beginsHere(range) && range.to <= to);
    this.listing.markLines(within.size > 0 ? within : this.linesWhere(beginsHere));
    this.editor.highlight(undefined);
  }

  private markSource(line: number): void {
    this.editor.highlight(this.instructions[line]?.range);
    this.listing.markLines(new Map());
  }

  private linesWhere(test: (range: SourceRange) => boolean): Map<number, string> {
    return new Map(this.instructions.flatMap(({ range }, line) => (range && test(range) ? [[line, "linked"]] : [])));
  }
}

/** Wherever the code moves to another source line, a comment quotes it. */
function textOf(instructions: readonly Instruction[]): string {
  const quotes = new Map<string, string>();
  const quote = (range: SourceRange): string => {
    const key = `${range.from} ${range.source.name}`;
    if (!quotes.has(key)) {
      const { line, lineText } = placeOf(range);
      quotes.set(key, `; ${line}: ${lineText.trim().slice(0, LONGEST_QUOTE)}`);
    }
    return quotes.get(key)!;
  };
  let previous = "";
  const lines = instructions.map(({ offset, opcode, operand, range }) => {
    const name = opcodeInfo(opcode)?.name.toUpperCase() ?? `0x${opcode.toString(16)}`;
    const indent = opcode === Opcode.JUMPDEST ? "" : "  ";
    const text = `${offset.toString(16).padStart(4, "0")}  ${indent}${name}${operand && ` 0x${operand}`}`;
    const comment = range ? quote(range) : "; generated";
    const isNew = comment !== previous;
    previous = comment;
    return isNew ? `${text.padEnd(COMMENT_COLUMN)} ${comment}` : text;
  });
  return lines.join("\n");
}
