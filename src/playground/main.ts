/** The playground's page: joins the editor, the compiler's worker and the views, and keeps the work. */
import { byId, messageOf } from "./dom";
import { Editor } from "./editor/editor";
import { AbiView } from "./views/abi";
import { AssemblyView } from "./views/assembly";
import { FileBar } from "./views/files";
import { IrView } from "./views/ir";
import { Library } from "./views/library";
import { Notices } from "./views/notices";
import { Output } from "./views/output";
import { showProblems, showStatus } from "./views/problems";
import { RunView } from "./views/run";
import { SettingsForm } from "./views/settings";
import { StorageView } from "./views/storage";
import { setUpTheme } from "./views/theme";
import { EXAMPLES, workOf } from "./work/examples";
import type { Work } from "./work/format";
import { carriesWork, fragmentFor, workInFragment } from "./work/link";
import { Shelf } from "./work/shelf";
import { storeNamed } from "./work/stores";
import type { CompilerService } from "./workers/compiler-service";
import { Remote } from "./workers/remote";

/** How long typing must pause before a compilation, in milliseconds. */
const PAUSE = 120;

class Playground {
  private readonly compiler = new Remote<CompilerService>("compiler.js");
  private readonly shelf = new Shelf(storeNamed("localStorage"), storeNamed("sessionStorage"));
  private readonly notices = new Notices();
  private readonly settings = new SettingsForm(() => this.changed());
  private readonly editor: Editor = new Editor(byId("editor"), {
    changed: () => this.changed(),
    switched: () => this.files.render(),
    moved: (cursor) => this.assembly.follow(cursor),
  });
  private readonly files = new FileBar(this.editor);
  private readonly assembly = new AssemblyView(this.editor);
  private readonly run = new RunView(this.editor, this.compiler, () => this.settled());
  private readonly output = new Output({
    run: this.run,
    assembly: this.assembly,
    ir: new IrView(this.compiler),
    abi: new AbiView((text, what) => this.notices.copy(text, what)),
    storage: new StorageView(),
  });

  private work!: Work;
  private timer: number | undefined;
  /** The last compilation to be started, and whether it found no errors. */
  private latest: { readonly work: Work; readonly succeeded: Promise<boolean> } | undefined;

  async start(): Promise<void> {
    setUpTheme(storeNamed("localStorage"));
    new Library(this.shelf, (work) => this.open(work));
    byId("share").onclick = () => this.share();
    for (const closer of document.querySelectorAll<HTMLElement>("dialog .close"))
      closer.onclick = () => closer.closest("dialog")!.close();
    addEventListener("hashchange", () => this.openLink());
    if (!(await this.openLink())) this.open(this.shelf.resume() ?? workOf(EXAMPLES[0]));
  }

  /** Once it is saved, the work leaves the address, so that a reload does not undo later edits. */
  private async openLink(): Promise<boolean> {
    if (!carriesWork(location.hash)) return false;
    try {
      if (this.open(await workInFragment(location.hash))) history.replaceState(null, "", pageAddress());
      return true;
    } catch (error) {
      this.notices.warn(`This link cannot be opened: ${messageOf(error)}`);
      return false;
    }
  }

  private async share(): Promise<void> {
    await this.notices.copy(pageAddress() + (await fragmentFor(this.work)), "A link to this work");
  }

  /** Gives whether the work was saved. */
  private open(work: Work): boolean {
    this.work = work;
    this.settings.load(work.settings);
    this.editor.load(work.files);
    this.run.reset();
    this.output.show(undefined, "");
    void this.settled();
    return this.keep(() => this.shelf.begin(work));
  }

  private changed(): void {
    this.work = { files: this.editor.files(), settings: this.settings.value };
    this.keep(() => this.shelf.save(this.work));
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.settled(), PAUSE);
  }

  private keep(save: () => void): boolean {
    try {
      save();
      return true;
    } catch {
      this.notices.warn("This browser's storage is full or switched off, so your work is not saved. Share keeps it.");
      return false;
    }
  }

  /** Compiles the present work unless that has been done, and tells whether it has no errors. */
  private async settled(): Promise<boolean> {
    const { work } = this;
    if (this.latest?.work !== work) this.latest = { work, succeeded: this.compile(work, this.latest?.succeeded) };
    const succeeded = await this.latest.succeeded;
    return work === this.work ? succeeded : this.settled();
  }

  /** Work that is overtaken by an edit is dropped, so a slow compilation never builds a queue. */
  private async compile(work: Work, previous: Promise<unknown> | undefined): Promise<boolean> {
    await previous;
    if (work !== this.work) return false;
    try {
      const start = performance.now();
      const compiled = await this.compiler.call("compile", work);
      if (work !== this.work) return false;
      performance.clearMeasures("compile");
      showProblems(compiled, performance.measure("compile", { start }).duration, this.editor);
      const { build, fork } = compiled;
      if (build) this.output.show({ work, fork, build }, this.editor.openName);
      else this.output.setOutdated(true);
      return build !== undefined;
    } catch (error) {
      showStatus("bad", messageOf(error));
      return false;
    }
  }
}

function pageAddress(): string {
  return location.href.split("#")[0];
}

void new Playground().start();
