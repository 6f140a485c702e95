/** Deploys the chosen contract, and offers the functions of all that is deployed. */
import { ACCOUNT_NAMES } from "../../chain/accounts";
import { isDeployable } from "../../chain/contracts";
import { callablesOf, constructorOf, onlyReads } from "../../chain/signatures";
import type { Instance, Outcome } from "../../chain/workbench";
import { type Fork, FORK_NAMES } from "../../evm/forks";
import { byId, element, messageOf, setOptions } from "../dom";
import type { Editor } from "../editor/editor";
import { EXAMPLES } from "../work/examples";
import type { ChainService } from "../workers/chain";
import type { CompilerService } from "../workers/compiler-service";
import { Remote } from "../workers/remote";
import { callForm, type Drafts, type Send } from "./call-form";
import { TransactionLog } from "./transactions";
import type { Subject, View } from "./view";

export class RunView implements View {
  private readonly sender = byId<HTMLSelectElement>("sender");
  private readonly log: TransactionLog;
  private readonly drafts: Drafts = new Map(EXAMPLES.flatMap((example) => Object.entries(example.arguments ?? {})));
  /** Where each contract's balance is shown, by its name. */
  private readonly balances = new Map<string, HTMLElement>();
  /** Started by the first deployment. */
  private chain: { readonly remote: Remote<ChainService>; readonly fork: Fork } | undefined;
  private subject: Subject | undefined;
  /** What the form for deployment was made for. */
  private formShape = "";

  /** @param settled Resolves when the views have caught up with the source, and tells whether it compiles. */
  constructor(
    editor: Editor,
    private readonly compiler: Remote<CompilerService>,
    private readonly settled: () => Promise<boolean>,
  ) {
    this.log = new TransactionLog(editor);
    byId("reset").onclick = () => this.reset();
    byId("wait").onclick = () => this.waitADay().catch((error) => this.log.note(messageOf(error)));
    this.reset();
  }

  show(subject: Subject | undefined): void {
    this.subject = subject;
    const contract = subject?.contract;
    const entry = contract && isDeployable(contract) ? constructorOf(contract.abi) : undefined;
    const shape = JSON.stringify([contract?.id, entry]);
    if (shape === this.formShape) return;
    this.formShape = shape;
    const excuse = contract ? `${contract.name} is abstract or an interface.` : "There is no contract to deploy.";
    byId("deploy").replaceChildren(
      contract && entry
        ? callForm(contract.name, entry, this.drafts, (args, value) => this.deploy(args, value))
        : element("p", { className: "empty" }, excuse),
    );
  }

  /** Also ends a call that is still running. */
  reset(): void {
    this.chain?.remote.stop("The chain was reset.");
    this.chain = undefined;
    this.balances.clear();
    this.log.clear();
    byId("instances").replaceChildren();
    byId("deploy").querySelector("output")?.replaceChildren();
    byId<HTMLButtonElement>("wait").disabled = true;
    this.showBalances(new Map(ACCOUNT_NAMES.map((name) => [name, ""])));
  }

  private async deploy(args: string[], value: string | undefined): Promise<Outcome> {
    if (!(await this.settled()) || !this.subject) throw new Error("Fix the errors in the source first.");
    const { work, fork, build, contract } = this.subject;
    const plain = await this.compiler.call("compile", { ...work, settings: { ...work.settings, optimise: false } });
    const chain = await this.chainFor(fork);
    const sending = { from: this.sender.value, value };
    const outcome = await this.record(
      await chain.call("deploy", build, plain.build ?? build, contract.id, args, sending),
    );
    // The new contract's card is the first, and becomes the only open one.
    if (!outcome.failure)
      byId("instances")
        .querySelectorAll("details")
        .forEach((card, index) => (card.open = index === 0));
    return outcome;
  }

  private async waitADay(): Promise<void> {
    const time = await this.chain!.remote.call("wait", "1 days");
    this.log.note(`A day passes. The time is ${new Date(Number(time) * 1000).toUTCString()}.`);
  }

  private async chainFor(fork: Fork): Promise<Remote<ChainService>> {
    if (this.chain?.fork === fork) return this.chain.remote;
    if (this.chain) {
      this.reset();
      this.log.note(`The EVM is now ${FORK_NAMES[fork]}, so this is a new chain.`);
    }
    const remote = new Remote<ChainService>("chain.js");
    this.chain = { remote, fork };
    await remote.call("start", fork);
    byId<HTMLButtonElement>("wait").disabled = false;
    return remote;
  }

  /** Gives the last outcome. */
  private async record(outcomes: readonly Outcome[]): Promise<Outcome> {
    for (const outcome of outcomes) {
      this.log.add(outcome);
      byId("instances").prepend(...outcome.created.map((instance) => this.card(instance)));
    }
    this.showBalances(await this.chain!.remote.call("balances"));
    return outcomes.at(-1)!;
  }

  private card({ name, address, contract }: Instance): HTMLDetailsElement {
    const { remote } = this.chain!;
    const writesFirst = callablesOf(contract.abi).sort((a, b) => Number(onlyReads(a)) - Number(onlyReads(b)));
    const forms = writesFirst.map((entry) => {
      const send: Send = async (args, value) =>
        this.record([await remote.call("call", name, entry, args, { from: this.sender.value, value })]);
      return callForm(contract.name, entry, this.drafts, send);
    });
    const balance = element("span", { className: "balance" });
    this.balances.set(name, balance);
    const summary = element("summary", {}, element("b", {}, name), element("code", {}, address), balance);
    const nothing = forms.length === 0 && element("p", { className: "empty" }, "It has no functions.");
    return element("details", { className: "instance" }, summary, ...forms, nothing);
  }

  private showBalances(balances: ReadonlyMap<string, string>): void {
    const label = (name: string): string => (balances.get(name) ? `${name} (${balances.get(name)})` : name);
    setOptions(
      this.sender,
      ACCOUNT_NAMES.map((name) => [name, label(name)]),
    );
    for (const [name, shown] of this.balances) shown.textContent = balances.get(name) ?? "";
    byId("address-names").replaceChildren(...[...balances.keys()].map((name) => new Option(name)));
  }
}
