import type { CodeObserver } from "../../driver/code-generator";
import { Session } from "../../driver/session";
import { planSolidity } from "../../driver/solidity";
import type { StandardInput } from "../../driver/standard-input";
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

  ir(name: string, stage: string, text: string): void {
    if (this.objects.at(-1)?.name !== name) this.objects.push({ name, whole: [], functions: new Map() });
    this.objects.at(-1)!.whole.push({ stage, text });
    for (const part of text.split(/\n(?=function )/)) this.pass(stage, part);
  }

  pass(stage: string, text: string): void {
    const { functions } = this.objects.at(-1)!;
    const name = /^function @([^(]*)/.exec(text)![1];
    const history = functions.get(name) ?? [];
    if (history.at(-1)?.text !== text) functions.set(name, [...history, { stage, text }]);
  }
}
