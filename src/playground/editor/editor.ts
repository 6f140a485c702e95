/** The source editor. Each file keeps its own text, cursor and undo history. */
import { autocompletion, closeBrackets, closeBracketsKeymap, completeAnyWord } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLine, highlightActiveLineGutter } from "@codemirror/view";
import { highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { SourceText } from "../../chain/build";
import type { SourceRange } from "../../chain/source-map";
import type { Problem } from "../workers/compiler-service";
import { marks, setMarks } from "./marks";
import { solidity } from "./solidity";

export interface EditorEvents {
  /** The text, the name or the number of files. */
  changed(): void;
  /** Which files there are, or which is open. */
  switched(): void;
  moved(cursor: Cursor): void;
}

/** The selection, or with none the cursor's whole line. */
export interface Cursor {
  readonly file: string;
  readonly from: number;
  readonly to: number;
}

export class Editor {
  openName = "";
  private readonly view: EditorView;
  private states = new Map<string, EditorState>();
  /** For the present text only. */
  private problems: readonly Problem[] = [];

  constructor(
    parent: HTMLElement,
    private readonly events: EditorEvents,
  ) {
    this.view = new EditorView({ parent });
  }

  names(): string[] {
    return [...this.states.keys()];
  }

  files(): SourceText[] {
    return [...this.states].map(([name, { doc }]) => ({ name, content: doc.toString() }));
  }

  load(files: readonly SourceText[]): void {
    this.states = new Map(files.map(({ name, content }) => [name, this.stateFor(content)]));
    this.problems = [];
    this.open(files[0].name);
  }

  open(name: string): void {
    this.openName = name;
    this.view.setState(this.states.get(name)!);
    setMarks(this.view, []);
    this.showProblems(this.problems);
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.view.state.selection.main.head) });
    this.events.switched();
  }

  add({ name, content }: SourceText): void {
    this.states.set(name, this.stateFor(content));
    this.filesChanged(name);
  }

  renameOpenFile(name: string): void {
    this.states = new Map([...this.states].map(([old, state]) => [old === this.openName ? name : old, state]));
    this.filesChanged(name);
  }

  removeOpenFile(): void {
    this.states.delete(this.openName);
    this.filesChanged(this.names()[0]);
  }

  showProblems(problems: readonly Problem[]): void {
    this.problems = problems;
    const diagnostics = problems.flatMap(({ range, severity, message }): Diagnostic[] =>
      range?.source.name === this.openName ? [{ from: range.from, to: range.to, severity, message }] : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** The list of problems takes its room from the editor, and may cover the line that is being typed. */
  keepCursorInView(): void {
    const { view } = this;
    if (view.hasFocus) view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  }

  /** Marks a range and leaves the cursor alone. A range in text that has since changed marks nothing. */
  highlight(range: SourceRange | undefined): void {
    if (!range || range.from === range.to || !this.holds(range.source)) return setMarks(this.view, []);
    if (range.source.name !== this.openName) this.open(range.source.name);
    setMarks(this.view, [Decoration.mark({ class: "linked" }).range(range.from, range.to)]);
  }

  /** Lines and columns count from 1. */
  goTo(file: string, line: number, column: number): void {
    if (!this.states.has(file)) return;
    if (file !== this.openName) this.open(file);
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    const anchor = Math.min(from + column - 1, to);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  private holds({ name, content }: SourceText): boolean {
    return this.states.get(name)?.doc.toString() === content;
  }

  private filesChanged(toOpen: string): void {
    this.problems = [];
    this.open(toOpen);
    this.events.changed();
  }

  private stateFor(doc: string): EditorState {
    const listener = EditorView.updateListener.of(({ state, docChanged, selectionSet }) => {
      this.states.set(this.openName, state);
      if (docChanged) {
        this.problems = [];
        this.events.changed();
      } else if (selectionSet) {
        const { main } = state.selection;
        const { from, to } = main.empty ? state.doc.lineAt(main.head) : main;
        this.events.moved({ file: this.openName, from, to });
      }
    });
    const extensions = [
      solidity,
      marks,
      listener,
      syntaxHighlighting(classHighlighter),
      indentUnit.of("    "),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars({ addSpecialChars: /[\u202a-\u202e\u2066-\u2069]/g }),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ override: [completeAnyWord], activateOnTyping: false }),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      keymap.of([indentWithTab]),
      EditorView.contentAttributes.of({ "aria-label": "Source", "aria-describedby": "editor-hint" }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
