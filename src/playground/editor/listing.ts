/** Read-only text with a cursor: the assembly, the IR and the ABI. */
import { standardKeymap } from "@codemirror/commands";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLine, highlightSpecialChars, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { marks, setMarks } from "./marks";

/** Patterns, each anchored with `^`, and the style of what they match. */
export type Styles = readonly (readonly [pattern: RegExp, style: string | null])[];

export class Listing {
  private readonly view: EditorView;

  /** @param onLine Told of the line that the user moves to, counting from 0. */
  constructor(parent: HTMLElement, label: string, styles: Styles, onLine?: (line: number) => void) {
    const language = StreamLanguage.define({
      token: (stream) => {
        const rule = styles.find(([pattern]) => stream.match(pattern));
        if (rule === undefined && !stream.match(/^\w+/)) stream.next();
        return rule?.[1] ?? null;
      },
    });
    this.view = new EditorView({
      parent,
      extensions: [
        language,
        marks,
        syntaxHighlighting(classHighlighter),
        highlightActiveLine(),
        highlightSpecialChars(),
        keymap.of([...standardKeymap, ...searchKeymap]),
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" }),
        EditorView.updateListener.of(({ selectionSet, state }) => {
          if (selectionSet) onLine?.(state.doc.lineAt(state.selection.main.head).number - 1);
        }),
      ],
    });
  }

  setText(text: string): void {
    const { doc } = this.view.state;
    if (doc.toString() !== text) this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }

  /** @param classes By line, counting from 0. */
  markLines(classes: ReadonlyMap<number, string>): void {
    const { doc } = this.view.state;
    const ranges = [...classes].map(([line, name]) => Decoration.line({ class: name }).range(doc.line(line + 1).from));
    setMarks(this.view, ranges);
  }
}
