/** The work that a browser keeps. Each piece has a key of its own, so opening one never overwrites another. */
import { FormatError, readWork, type Work, writeWork } from "./format";

export type KeyValueStore = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

export interface SavedWork {
  readonly key: string;
  /** When it was first saved, in milliseconds since 1970. */
  readonly started: number;
  readonly work: Work;
}

const KEY = /^solstice\.work\.(\d+)$/;
const LAST_OPENED = "solstice.open";

export class Shelf {
  /** What this tab last read or wrote. Absent until the open work is first saved. */
  private open: { key: string; text: string } | undefined;

  /**
   * @param browser Shared by all tabs, and lasting.
   * @param tab Remembers what this tab has open, through a reload.
   */
  constructor(
    private readonly browser: KeyValueStore,
    private readonly tab: KeyValueStore,
  ) {}

  get openKey(): string | undefined {
    return this.open?.key;
  }

  /** Newest first. What this release cannot read is left as it is, for one that can. */
  list(): SavedWork[] {
    const keys = Array.from({ length: this.browser.length }, (_, index) => this.browser.key(index) ?? "");
    return keys.flatMap((key) => this.read(key) ?? []).sort((a, b) => b.started - a.started);
  }

  /** The work that this tab had open, or else any tab. */
  resume(): Work | undefined {
    const saved = this.read(this.tab.getItem(LAST_OPENED)) ?? this.read(this.browser.getItem(LAST_OPENED));
    if (saved) this.open = { key: saved.key, text: this.browser.getItem(saved.key)! };
    return saved?.work;
  }

  /** Makes this the open work, beside the others. Throws if the browser will not keep it. */
  begin(work: Work): void {
    const same = this.list().find((saved) => writeWork(saved.work) === writeWork(work));
    this.open = same && { key: same.key, text: this.browser.getItem(same.key)! };
    this.save(work);
  }

  /** If another tab has changed the work meanwhile, both versions are kept. Throws if the browser will not keep it. */
  save(work: Work): void {
    const { browser, open } = this;
    const key = open && browser.getItem(open.key) === open.text ? open.key : this.newKey();
    const text = writeWork(work);
    browser.setItem(key, text);
    this.open = { key, text };
    for (const store of [browser, this.tab]) store.setItem(LAST_OPENED, key);
  }

  remove(key: string): void {
    this.browser.removeItem(key);
  }

  private newKey(): string {
    let time = Date.now();
    while (this.browser.getItem(`solstice.work.${time}`) !== null) time++;
    return `solstice.work.${time}`;
  }

  private read(key: string | null): SavedWork | undefined {
    const started = KEY.exec(key ?? "")?.[1];
    if (key === null || started === undefined) return undefined;
    try {
      return { key, started: Number(started), work: readWork(this.browser.getItem(key) ?? "") };
    } catch (error) {
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  }
}
