/** The dialog that opens an example or earlier work. */
import { button, byId, element } from "../dom";
import { type Example, EXAMPLES, workOf } from "../work/examples";
import { type Work, writeWork } from "../work/format";
import type { SavedWork, Shelf } from "../work/shelf";

export class Library {
  private readonly dialog = byId<HTMLDialogElement>("library-dialog");

  constructor(
    private readonly shelf: Shelf,
    private readonly open: (work: Work) => void,
  ) {
    byId("examples").replaceChildren(...EXAMPLES.map((example) => this.exampleCard(example)));
    byId("library").onclick = () => {
      this.listSaved();
      this.dialog.showModal();
    };
  }

  private exampleCard(example: Example): HTMLElement {
    const badge = example.usesExtensions && element("em", {}, "extension");
    return this.card(workOf(example), element("b", {}, example.title, badge), example.summary);
  }

  /** An example that was only looked at is not the user's work. */
  private listSaved(): void {
    const untouched = new Set(EXAMPLES.map((example) => writeWork(workOf(example))));
    const saved = this.shelf.list().filter(({ work }) => !untouched.has(writeWork(work)));
    byId("saved").replaceChildren(...saved.map((entry) => this.savedRow(entry)));
    byId("saved-section").hidden = saved.length === 0;
  }

  private savedRow({ key, started, work }: SavedWork): HTMLElement {
    const names = work.files.map(({ name }) => name).join(", ");
    const when = new Date(started).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const isOpen = key === this.shelf.openKey;
    const remove = (): void => {
      if (!confirm(`Delete ${names}? This cannot be undone.`)) return;
      this.shelf.remove(key);
      this.listSaved();
      this.dialog.querySelector("button")!.focus();
    };
    const card = this.card(work, element("b", {}, names), `Begun ${when}${isOpen ? ", open now" : ""}`);
    return element("li", {}, card, !isOpen && button("danger", remove, "Delete"));
  }

  private card(work: Work, title: HTMLElement, summary: string): HTMLElement {
    const choose = (): void => {
      this.dialog.close();
      this.open(work);
    };
    return button("card", choose, title, element("span", {}, summary));
  }
}
