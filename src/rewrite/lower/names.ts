/** Makes new names, and spells a declaration's name so that it means that declaration at some other place. */
import { memberVisibility } from "../../sema/contracts/members";
import type { Model } from "../../sema/model";
import type { ContractDefinition, Declaration, ImportDirective, Node, SourceUnit } from "../../syntax/tree";
import { NodeKind, Visibility } from "../../syntax/tree";
import type { Edits } from "../edits";
import { withOwnLines } from "../layout";
import { type Entry, nodesIn, specifierOf } from "./queries";

/** A place in the program, as far as it decides what names mean. */
export interface Site {
  readonly unit: SourceUnit;
  readonly contract: ContractDefinition | undefined;
  /** All those of the function or modifier, whatever their blocks. */
  readonly locals: readonly string[];
}

/** An import stands for the name that it gives a whole file. */
export type Named = Declaration | ImportDirective;

interface AddedImport {
  readonly unit: SourceUnit;
  readonly target: Named;
  readonly name: string;
}

export class Names {
  private readonly taken: Set<string>;
  private readonly renamed = new Map<Named, string>();
  private readonly exposed = new Set<Named>();
  private readonly imports: AddedImport[] = [];

  constructor(
    private readonly model: Model,
    private readonly edits: Edits,
  ) {
    this.taken = new Set(model.units.flatMap(({ file }) => file.bytes.match(/[\w$]+/g) ?? []));
  }

  /** A name that appears nowhere in the program, and so neither hides nor is hidden. */
  unused(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${wanted}_${suffix}`;
    return name;
  }

  /** An unused name that is not given out again. */
  fresh(wanted: string): string {
    const name = this.unused(wanted);
    this.taken.add(name);
    return name;
  }

  /** Says what code inside the contract is to call a declaration from now on. Calls from outside keep the old name. */
  rename(declaration: Declaration, name: string): void {
    this.renamed.set(declaration, name);
  }

  newNameOf(declaration: Named): string | undefined {
    return this.renamed.get(declaration);
  }

  /** @param code The function or modifier whose variables are in scope. It may be on its way from elsewhere. */
  siteIn(scope: ContractDefinition | SourceUnit, code?: Node): Site {
    const variables = code ? nodesIn(code).filter((node) => node.kind === NodeKind.VariableDeclaration) : [];
    const contract = scope.kind === NodeKind.ContractDefinition ? scope : undefined;
    return { unit: this.model.unitOf(scope), contract, locals: variables.map(({ name }) => name) };
  }

  /** A path to a member of a contract or a file. Where there is none, this imports it, or makes it internal. */
  pathTo(target: Named, site: Site): string {
    const owner = this.model.scopeOf(target);
    if (owner.kind !== NodeKind.ContractDefinition) return this.existingPath(target, site) ?? this.import(target, site);
    const name = this.renamed.get(target) ?? target.name;
    const isInherited = site.contract && this.model.contract(site.contract).linearisation.includes(owner);
    if (isInherited && !site.locals.includes(name)) return name;
    if (memberVisibility(target as Declaration) === Visibility.Private) this.expose(target as Entry);
    return `${this.pathTo(owner, site)}.${name}`;
  }

  /** Whether a variable or a member hides what the name means in the file. */
  isHidden(name: string, { contract, locals }: Site): boolean {
    const bases = contract ? this.model.contract(contract).linearisation : [];
    return locals.includes(name) || bases.some((base) => this.model.contract(base).own.byName.has(name));
  }

  /** Writes the imports that paths have needed, below each file's own. */
  addImports(): void {
    for (const { unit, target, name } of this.imports) {
      const symbol = name === target.name ? name : `${target.name} as ${name}`;
      const path = this.importPath(unit, this.model.unitOf(target));
      this.edits.insert(unit.file, endOfDirectives(unit), `import {${symbol}} from ${JSON.stringify(path)};\n`);
    }
  }

  private existingPath(target: Named, site: Site): string | undefined {
    const { model } = this;
    const visible = [...model.exportedSymbolsOf(site.unit)].filter(([name]) => !this.isHidden(name, site));
    const direct = visible.filter(([, targets]) => targets.includes(target)).map(([name]) => name);
    if (direct.length > 0) return direct.includes(target.name) ? target.name : direct[0];
    for (const [alias, [file]] of visible) {
      const inside = file.kind === NodeKind.ImportDirective && model.exportedSymbolsOf(model.importedUnit(file));
      if (inside && inside.get(target.name)?.includes(target)) return `${alias}.${target.name}`;
    }
    return undefined;
  }

  private import(target: Named, site: Site): string {
    const { model, imports } = this;
    const { unit } = site;
    const known = imports.find((it) => it.unit === unit && it.target === target && !this.isHidden(it.name, site));
    if (known) return known.name;
    // Whoever imports this file gets the name too, so it must mean nothing else anywhere.
    const isUnique = model.units.every((each) =>
      (model.exportedSymbolsOf(each).get(target.name) ?? []).every((other) => other === target),
    );
    const name = isUnique && !this.isHidden(target.name, site) ? target.name : this.fresh(`${target.name}_`);
    imports.push({ unit, target, name });
    return name;
  }

  /** As the file already writes it; or else relative within one folder of the project, and by source name beyond. */
  private importPath(from: SourceUnit, to: SourceUnit): string {
    for (const node of from.nodes)
      if (node.kind === NodeKind.ImportDirective && this.model.importedUnit(node) === to) return node.path;
    const folders = from.file.name.split("/").slice(0, -1);
    const parts = to.file.name.split("/");
    let shared = 0;
    while (shared < folders.length && folders[shared] === parts[shared]) shared++;
    if (shared === 0 && parts.length > 1) return to.file.name;
    return ("../".repeat(folders.length - shared) || "./") + parts.slice(shared).join("/");
  }

  private expose(member: Entry): void {
    if (!this.exposed.has(member)) this.edits.replace(specifierOf(member, /private/)!, "internal");
    this.exposed.add(member);
  }
}

function endOfDirectives({ nodes }: SourceUnit): number {
  const count = nodes.findIndex(({ kind }) => kind !== NodeKind.PragmaDirective && kind !== NodeKind.ImportDirective);
  if (count > 0) return withOwnLines(nodes[count - 1]).end;
  const [first] = nodes;
  return (("documentation" in first && first.documentation) || first).start;
}
