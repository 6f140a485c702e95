/** The pane beside the editor: the choice of contract, and the tabs that show it. */
import { isDeployable, mainContract } from "../../chain/contracts";
import { grouped } from "../../chain/numbers";
import { byId, setOptions } from "../dom";
import type { Subject, View } from "./view";

type Success = Omit<Subject, "contract">;

export class Output {
  private readonly select = byId<HTMLSelectElement>("contract");
  private readonly tabs = [...byId("tabs").querySelectorAll("button")];
  private success: Success | undefined;
  private openTab = this.tabs[0];

  /** @param views By the id of their panel. */
  constructor(private readonly views: Readonly<Record<string, View>>) {
    this.select.onchange = () => this.refresh();
    for (const tab of this.tabs) tab.onclick = () => this.open(tab);
    byId("tabs").onkeydown = (event) => {
      const at = this.tabs.indexOf(this.openTab);
      const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      this.open(this.tabs.at(target % this.tabs.length)!);
      this.openTab.focus();
    };
  }

  /** @param openFile The file whose contract to choose, if the chosen one is gone. */
  show(success: Success | undefined, openFile: string): void {
    this.success = success;
    const contracts = success?.build.contracts ?? [];
    const main = mainContract(contracts.filter(({ source }) => source === openFile)) ?? mainContract(contracts);
    const isShared = (name: string): boolean => contracts.filter((other) => other.name === name).length > 1;
    const options = contracts.map(({ id, name }) => [id, isShared(name) ? id : name] as const);
    setOptions(this.select, options, main?.id);
    this.select.hidden = contracts.length === 0;
    this.setOutdated(false);
    this.refresh();
  }

  /** While the source has errors, the last good build stays in view. */
  setOutdated(isOutdated: boolean): void {
    byId("outdated").hidden = !isOutdated || this.success === undefined;
  }

  private open(tab: HTMLButtonElement): void {
    this.openTab = tab;
    for (const other of this.tabs) {
      other.ariaSelected = String(other === tab);
      other.tabIndex = other === tab ? 0 : -1;
      byId(panelOf(other)).hidden = other !== tab;
    }
    this.refresh();
  }

  private refresh(): void {
    const { success } = this;
    const contract = success?.build.contracts.find(({ id }) => id === this.select.value);
    const size = contract && isDeployable(contract) && contract.deployed.object.length / 2;
    byId("size").textContent = size ? `${grouped(size)} bytes` : "";
    this.views[panelOf(this.openTab)].show(success && contract && { ...success, contract });
  }
}

function panelOf(tab: HTMLElement): string {
  return tab.getAttribute("aria-controls")!;
}
