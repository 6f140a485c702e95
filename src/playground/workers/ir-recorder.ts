import type { CodeObserver } from "../../driver/code-generator";
import { Session } from "../../driver/session";
import { planSolidity } from "../../driver/solidity";
import type { StandardInput } from "../../driver/standard-input";
import type { IrFunction } from "../../ir/function";
import { Diagnostics } from "../../source/diagnostics";

export interface ObjectHistory {
  readonly name: string;
  /** All of its functions together, before and after the optimiser. */
  readonly whole: Snapshot[];
  /** By the function's name: its text to begin with, and after each pass that changed it. */
  readonly functions: Map<string, Snapshot[]>;
}

export interface Snapshot {
  readonly stage: string;
  readonly text: string;
}

/** @param input Known to compile. */
export function recordIr(input: StandardInput, languageVersion: string): ObjectHistory[] {
  const session = new RecordingSession(input, { languageVersion }, new Diagnostics());
  for (const job of planSolidity(session)?.jobs ?? []) job.run(session.diagnostics);
  return session.recorder.objects;
}

class RecordingSession extends Session {
  readonly recorder = new IrRecorder();

  override codeObserver(): CodeObserver {
    return this.recorder;
  }
}

class IrRecorder implements CodeObserver {
  readonly objects: ObjectHistory[] = [];
  /** The one that passes are being run for. */
  private current: ObjectHistory | undefined = undefined;
  /** By name and place. */
  private readonly firstSights = new Map<string, { label: string; snapshot: Snapshot }>();
  private readonly nameCounts = new Map<string, number>();

  /** An object may be optimised several times, and those that it embeds in between, before it is finished. */
  ir(name: string, stage: string, text: string): void {
    const begun = this.objects.find((object) => object.name === name && object.whole.length === 1);
    if (stage !== "lowered") {
      begun?.whole.push({ stage, text });
      return;
    }
    this.current = begun ?? { name, whole: [{ stage, text }], functions: new Map() };
    if (begun === undefined) this.objects.push(this.current);
  }

  pass(stage: string, text: string, { name, span }: IrFunction): void {
    const key = `${name} ${span?.file.index}:${span?.start}`;
    if (!this.firstSights.has(key)) {
      // A summary is taken once, of the function as it was lowered.
      const snapshot = { stage: stage === "summarise" ? "lowered" : stage, text };
      this.firstSights.set(key, { label: this.labelFor(name), snapshot });
    }
    const first = this.firstSights.get(key)!;
    const { functions } = this.current!;
    if (!functions.has(first.label)) functions.set(first.label, [first.snapshot]);
    const history = functions.get(first.label)!;
    if (history.at(-1)!.text !== text) history.push({ stage, text });
  }

  /** Overloads and overrides share a name. */
  private labelFor(name: string): string {
    const count = (this.nameCounts.get(name) ?? 0) + 1;
    this.nameCounts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  }
}
