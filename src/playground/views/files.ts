/** The row of files above the editor, and the dialog that names one. */
import { button, byId } from "../dom";
import type { Editor } from "../editor/editor";

const NEW_FILE = "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n\n";

export class FileBar {
  private readonly dialog = byId<HTMLDialogElement>("file-dialog");
  private readonly input = byId<HTMLInputElement>("file-name");

  constructor(private readonly editor: Editor) {
    byId("file-add").onclick = () => this.ask(undefined, (name) => editor.add({ name, content: NEW_FILE }));
    byId("file-edit").onclick = () => this.ask(editor.openName, (name) => editor.renameOpenFile(name));
    byId("file-delete").onclick = () => {
      if (!confirm(`Delete ${editor.openName}? This cannot be undone.`)) return;
      this.dialog.close();
      editor.removeOpenFile();
    };
  }

  render(): void {
    const { editor } = this;
    const row = byId("files");
    const hadFocus = row.contains(document.activeElement);
    const tabs = editor.names().map((name) => {
      const tab = button("tab", () => editor.open(name), name);
      tab.ariaCurrent = String(name === editor.openName);
      return tab;
    });
    row.replaceChildren(...tabs);
    if (hadFocus) tabs[editor.names().indexOf(editor.openName)].focus();
  }

  /** @param current Absent for a new file. */
  private ask(current: string | undefined, accept: (name: string) => void): void {
    const { dialog, editor, input } = this;
    const typedName = (): string => input.value.trim().replace(/(?<!\.sol)$/, ".sol");
    byId("file-title").textContent = current === undefined ? "New file" : "Rename the file";
    byId("file-delete").hidden = current === undefined || editor.names().length === 1;
    input.value = current ?? "";
    input.setCustomValidity("");
    input.oninput = () => {
      const isTaken = typedName() !== current && editor.names().includes(typedName());
      input.setCustomValidity(isTaken ? `There is already a file named ${typedName()}.` : "");
    };
    input.form!.onsubmit = () => accept(typedName());
    dialog.showModal();
    input.select();
  }
}
