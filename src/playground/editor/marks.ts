/** Highlights that the page lays over a text. They last until they are replaced, or the text changes. */
import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const replaceMarks = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (current, { effects, docChanged }) =>
    effects.find((effect) => effect.is(replaceMarks))?.value ?? (docChanged ? Decoration.none : current),
  provide: (field) => EditorView.decorations.from(field),
});

/** Brings the first into view. */
export function setMarks(view: EditorView, ranges: readonly Range<Decoration>[]): void {
  view.dispatch({ effects: replaceMarks.of(Decoration.set([...ranges], true)) });
  if (ranges.length > 0) scrollTo(view, ranges[0].from);
}

/** Unlike the editor's own scrolling, this leaves the page where it is when the panes are stacked. */
function scrollTo(view: EditorView, position: number): void {
  view.requestMeasure({
    read: () => ({ top: view.lineBlockAt(Math.min(position, view.state.doc.length)).top }),
    write: ({ top }) => {
      const { scrollTop, clientHeight } = view.scrollDOM;
      if (top < scrollTop || top > scrollTop + 0.85 * clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 3;
    },
  });
}
