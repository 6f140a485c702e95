import { FORK_NAMES } from "../../evm/forks";
import { languageVersions } from "../../source/language";
import { byId, setOptions } from "../dom";
import { MOST_RUNS, type Settings } from "../work/format";

/** The dialog of compiler settings. A change applies at once. */
export class SettingsForm {
  private readonly language = byId<HTMLSelectElement>("language-version");
  private readonly evm = byId<HTMLSelectElement>("evm-version");
  private readonly optimise = byId<HTMLInputElement>("optimise");
  private readonly runs = byId<HTMLInputElement>("runs");
  private readonly viaIR = byId<HTMLInputElement>("via-ir");
  value!: Settings;

  constructor(changed: () => void) {
    const newestFirst = (names: readonly string[]): [string, string][] =>
      names.toReversed().map((name) => [name, name]);
    setOptions(this.language, [["", "From the pragmas"], ...newestFirst(languageVersions())]);
    setOptions(this.evm, [["", "The language's default"], ...newestFirst(FORK_NAMES)]);
    this.runs.max = String(MOST_RUNS);

    const dialog = byId<HTMLDialogElement>("settings-dialog");
    byId("settings").onclick = () => dialog.showModal();
    dialog.onclose = () => this.load(this.value);
    dialog.oninput = () => {
      this.value = {
        languageVersion: this.language.value || null,
        evmVersion: this.evm.value || null,
        optimise: this.optimise.checked,
        runs: this.runs.validity.valid ? this.runs.valueAsNumber : this.value.runs,
        viaIR: this.viaIR.checked,
      };
      changed();
    };
  }

  load(settings: Settings): void {
    this.value = settings;
    this.language.value = settings.languageVersion ?? "";
    this.evm.value = settings.evmVersion ?? "";
    this.optimise.checked = settings.optimise;
    this.runs.valueAsNumber = settings.runs;
    this.viaIR.checked = settings.viaIR;
  }
}
