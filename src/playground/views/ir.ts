/** Steps through the optimiser's passes, and shows what each one changed. */
import { diffArrays } from "diff";
import { byId, messageOf, setOptions } from "../dom";
import { Listing, type Styles } from "../editor/listing";
import type { CompilerService } from "../workers/compiler-service";
import type { ObjectHistory, Snapshot } from "../workers/ir-recorder";
import type { Remote } from "../workers/remote";
import type { Subject, View } from "./view";

const STYLES: Styles = [
  [/^;.*/, "comment"],
  [/^(function|jump|branch|switch|return|revert|stop|leave|phi|invoke|fail_if)\b/, "keyword"],
  [/^@[\w$.]+/, "labelName"],
  [/^b\d+\b/, "typeName"],
  [/^v\d+\b/, "meta"],
  [/^\d\w*/, "number"],
  [/^"[^"]*"/, "string"],
];
const WHOLE = "*";
const DIFF_TIMEOUT = 500;

export class IrView implements View {
  private readonly object = byId<HTMLSelectElement>("ir-object");
  private readonly fn = byId<HTMLSelectElement>("ir-function");
  private readonly step = byId<HTMLSelectElement>("ir-step");
  private readonly listing = new Listing(byId("ir-listing"), "IR", STYLES);
  private objects: readonly ObjectHistory[] = [];
  private subject: Subject | undefined;

  constructor(private readonly compiler: Remote<CompilerService>) {
    this.object.onchange = this.fn.onchange = () => {
      this.step.value = "";
      this.render();
    };
    this.step.onchange = () => this.render();
    byId("ir-previous").onclick = () => this.move(-1);
    byId("ir-next").onclick = () => this.move(1);
  }

  async show(subject: Subject | undefined): Promise<void> {
    this.subject = subject;
    try {
      const objects = subject ? await this.historyOf(subject) : [];
      if (subject !== this.subject) return;
      this.objects = objects;
      const names = objects.map(({ name }) => name);
      const deployed = names.find((name) => name === `${subject!.contract.name}_deployed`);
      setOptions(this.object, names.map(twice), deployed);
      this.render();
    } catch (error) {
      this.listing.setText(`; ${messageOf(error)}`);
    }
  }

  private historyOf({ work, contract: { source, name } }: Subject): Promise<ObjectHistory[]> {
    return this.compiler.call("irHistory", work, { source, name });
  }

  private move(steps: number): void {
    const index = this.step.selectedIndex + steps;
    if (index < 0 || index >= this.step.length) return;
    this.step.selectedIndex = index;
    this.render();
  }

  private render(): void {
    const object = this.objects[this.object.selectedIndex];
    const functions = [...(object?.functions ?? [])].sort(([, a], [, b]) => b.length - a.length);
    setOptions(this.fn, [[WHOLE, "All functions"], ...functions.map(([name]) => twice(name))], functions[0]?.[0]);
    const history = (this.fn.value === WHOLE ? object?.whole : object?.functions.get(this.fn.value)) ?? [];
    const steps = history.map(({ stage }, index) => twice(`${index + 1}/${history.length} ${stage}`));
    setOptions(this.step, steps);

    const index = this.step.selectedIndex;
    byId("ir-previous").ariaDisabled = String(index <= 0);
    byId("ir-next").ariaDisabled = String(index === history.length - 1);
    if (index < 0) return this.listing.setText("; There is no code.");
    const lines = changes(this.fn.value === WHOLE ? undefined : history[index - 1], history[index]);
    this.listing.setText(lines.map(([sign, line]) => `${sign} ${line}`).join("\n"));
    this.listing.markLines(
      new Map(lines.flatMap(([sign], at) => (sign === " " ? [] : [[at, sign === "+" ? "added" : "removed"]]))),
    );
  }
}

function twice(text: string): [string, string] {
  return [text, text];
}

/** Values and blocks are numbered afresh in each text, so their numbers do not count as changes. */
function changes(before: Snapshot | undefined, after: Snapshot): [sign: string, line: string][] {
  const [old, now] = [before ?? after, after].map(({ text }) => text.trimEnd().split("\n"));
  const unnumbered = (lines: string[]): string[] => lines.map((line) => line.replace(/\b([vb])\d+/g, "$1"));
  const parts = diffArrays(unnumbered(old), unnumbered(now), { timeout: DIFF_TIMEOUT });
  if (parts === undefined) return now.map((line) => [" ", line]);
  return parts.flatMap(({ added, removed, count }) => {
    const [oldLines, newLines] = [old.splice(0, added ? 0 : count), now.splice(0, removed ? 0 : count)];
    return (removed ? oldLines : newLines).map((line): [string, string] => [removed ? "-" : added ? "+" : " ", line]);
  });
}
