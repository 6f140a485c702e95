/** The log of all that was sent. */
import { grouped } from "../../chain/numbers";
import type { Outcome } from "../../chain/workbench";
import { button, byId, element } from "../dom";
import type { Editor } from "../editor/editor";

export class TransactionLog {
  private readonly list = byId("log");

  constructor(private readonly editor: Editor) {}

  add({ title, sender, value, created, events, returned, failure, gas, executionGas }: Outcome): void {
    const row = (label: string, ...content: (Node | string)[]): HTMLElement =>
      element("div", { className: label }, element("dt", {}, label), element("dd", {}, ...content));
    const rows = [
      ...created.map(({ name, address }) => row("created", `${name} at ${address}`)),
      ...events.map((event) => row("emitted", event)),
      returned !== undefined && row("returned", returned),
      failure && row("reverted", failure.reason),
      ...(failure?.places ?? []).map(({ file, line, column, lineText }, index) => {
        const link = button("link", () => this.editor.goTo(file, line, column), `${file}:${line}`);
        return row(index === 0 ? "at" : "through", link, " ", lineText.trim());
      }),
      row("gas", `${grouped(gas)} (${grouped(executionGas)} in execution)`),
    ];
    const from = element("span", {}, ` from ${sender}${value ? ` with ${value}` : ""}`);
    const heading = element("p", {}, element("b", {}, title), from);
    this.append(element("article", { className: failure ? "failed" : "" }, heading, element("dl", {}, ...rows)));
  }

  note(text: string): void {
    this.append(element("p", { className: "note" }, text));
  }

  clear(): void {
    this.list.replaceChildren();
  }

  private append(entry: HTMLElement): void {
    this.list.append(entry);
    this.list.scrollTop = this.list.scrollHeight;
  }
}
