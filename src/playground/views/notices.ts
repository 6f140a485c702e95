import { byId } from "../dom";

const TOAST_TIME = 3000;

/** Messages that belong to no pane. */
export class Notices {
  private timer: number | undefined;

  constructor() {
    byId("warning-close").onclick = () => (byId("warning").hidden = true);
  }

  /** Stays until it is dismissed. */
  warn(text: string): void {
    byId("warning-text").textContent = text;
    byId("warning").hidden = false;
  }

  /** A browser lends its clipboard only to secure pages, so the user may have to copy by hand. */
  async copy(text: string, what: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      const field = byId<HTMLTextAreaElement>("copy-text");
      field.value = text;
      byId<HTMLDialogElement>("copy-dialog").showModal();
      return field.select();
    }
    byId("toast").textContent = `${what} is on the clipboard.`;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => byId("toast").replaceChildren(), TOAST_TIME);
  }
}
