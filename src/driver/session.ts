import { Diagnostics } from "../source/diagnostics";
import { Language, LATEST_VERSION } from "../source/language";
import type { SourceFile } from "../source/source-file";
import { withContext } from "../support/errors";
import type { CodeObserver } from "./code-generator";
import type { CompileOptions } from "./options";
import { checkLanguageVersion } from "./releases";
import { readRequest, type Request } from "./request";
import { givenFiles } from "./sources";
import type { ImportCallback } from "./standard-input";

const NO_CALLBACK: ImportCallback = () => ({ error: "it is not in the input, and there is no import callback." });

/** What every step of one compilation shares: the request, the language, the diagnostics and the clock. */
export class Session {
  readonly request: Request;
  readonly language: Language;
  readonly read: ImportCallback;
  /** The time that stages inside the running one have taken. */
  private nestedTime = 0;

  constructor(
    readonly input: unknown,
    readonly options: CompileOptions,
    readonly diagnostics: Diagnostics,
  ) {
    const version = options.languageVersion ?? LATEST_VERSION;
    checkLanguageVersion(version);
    this.request = readRequest(input, version);
    this.language = new Language(version, this.request.settings.extensions);
    this.read = options.import ?? NO_CALLBACK;
    this.warnOfWhatIsLacking();
  }

  givenFiles(): SourceFile[] {
    return this.stage("reading", () => givenFiles(this.request.sources, this.read, this.diagnostics));
  }

  /** Runs `work` under a name that timings and reports of internal faults use. */
  stage<T>(name: string, work: () => T): T {
    try {
      return this.timed(name, work);
    } catch (thrown) {
      throw withContext(thrown, name);
    }
  }

  codeObserver(): CodeObserver {
    return { time: this.options.onTiming && ((name, work) => this.timed(name, work)) };
  }

  /** A stage is not charged for those inside it, so the figures add up to the whole. */
  private timed<T>(name: string, work: () => T): T {
    const { onTiming } = this.options;
    if (!onTiming) return work();
    const [start, nestedBefore] = [performance.now(), this.nestedTime];
    this.nestedTime = 0;
    try {
      return work();
    } finally {
      const elapsed = performance.now() - start;
      onTiming(name, elapsed - this.nestedTime);
      this.nestedTime = nestedBefore + elapsed;
    }
  }

  private warnOfWhatIsLacking(): void {
    for (const name of this.request.selection.unavailable)
      this.diagnostics
        .warning(0, undefined, `\`settings.outputSelection\` asks for "${name}", which Solstice does not produce.`)
        .help(/^ir/.test(name) ? "Solstice has no Yul stage; `solstice build --emit ir` shows its own IR." : undefined);
  }
}
