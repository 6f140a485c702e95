import type { Model } from "../../sema/model";
import { Diagnostics } from "../../source/diagnostics";
import type { SourceFile } from "../../source/source-file";
import type { ContractDefinition } from "../../syntax/tree";
import { Edits } from "../edits";
import { indentationOf, indentUnitOf, originalText } from "../layout";
import { Names } from "./names";
import { indented } from "./text";

/** What the steps of one lowering share. */
export class Rewriting {
  readonly edits = new Edits();
  readonly diagnostics = new Diagnostics();
  readonly names: Names;
  private readonly addedMembers = new Map<ContractDefinition, Set<string>>();

  constructor(readonly model: Model) {
    this.names = new Names(model, this.edits);
  }

  /** Adds a member, written without indentation, at the end of a contract. The same text is added once. */
  addMember(contract: ContractDefinition, text: string): void {
    this.addedMembers.set(contract, (this.addedMembers.get(contract) ?? new Set<string>()).add(text));
  }

  /** The new text of each source that changes. */
  finish(): Map<SourceFile, string> {
    this.names.addImports();
    for (const [contract, members] of this.addedMembers) this.append(contract, [...members]);
    return this.edits.results();
  }

  private append(contract: ContractDefinition, members: readonly string[]): void {
    const outer = indentationOf(contract);
    const inner = outer + indentUnitOf(contract);
    const [, last, gap] = /([^ \t\r\n])([ \t\r\n]*)\}$/.exec(originalText(contract))!;
    const text = members.map((member) => `\n${inner}${indented(member, inner)}`).join("\n");
    const [before, after] = [last === "{" ? "" : "\n", gap.includes("\n") ? "" : `\n${outer}`];
    this.edits.insert(contract.file, contract.end - 1 - gap.length, before + text + after);
  }
}
