/**
 * Gives each contract its own copy of the library modifiers that it uses, with every name in the copy spelled so as to
 * mean what it meant in the library.
 *
 *   function f() Phases.only(m) {…}   →   function f() Phases_only(m) {…}
 *                                         modifier Phases_only(Phases.Machine storage m) { Phases.check(m); _; }
 */
import { foreignModifierOf } from "../../sema/extensions/uses";
import { CallKind, type ExternalReference, type Model, SymbolKind } from "../../sema/model";
import { CallableKind, TypeKind } from "../../sema/types";
import { sameButForLocation } from "../../sema/typing/attachments";
import { nameSpan, visibilityOf } from "../../syntax/queries";
import type { ContractDefinition, FunctionDefinition, Identifier, IdentifierPath } from "../../syntax/tree";
import type { MemberAccess, ModifierDefinition, ModifierInvocation, Node } from "../../syntax/tree";
import { NodeKind, type VariableDeclaration, VariableMutability, Visibility } from "../../syntax/tree";
import { Edits } from "../edits";
import { indentationOf, originalText } from "../layout";
import { selectorSubjectsAmong } from "./code";
import type { Site } from "./names";
import { rewriteOperations } from "./operators";
import { contractsOf, internalFunctionNamedBy, nodesIn } from "./queries";
import type { Rewriting } from "./rewriting";
import { Speller } from "./signatures";
import { unindented } from "./text";

/** The calls that do the same under either ABI coder. */
const CODER_NEUTRAL = [CallableKind.Internal, CallableKind.Require, CallableKind.Assert, CallableKind.Revert];

interface Use {
  readonly user: ContractDefinition;
  readonly invocation: ModifierInvocation;
  readonly modifier: ModifierDefinition;
}

export function copyLibraryModifiers(r: Rewriting): void {
  const { model, edits } = r;
  const copies: (Use & { readonly name: string })[] = [];
  for (const use of usesIn(model)) {
    const { linearisation } = model.contract(use.user);
    let copy = copies.find(({ modifier, user }) => modifier === use.modifier && linearisation.includes(user));
    if (copy === undefined) copies.push((copy = { ...use, name: new Copier(r, use).copy() }));
    edits.replace(use.invocation.modifierName, copy.name);
  }
}

/** Outside its library, a call to one of these would be a `DELEGATECALL`, so each needs an internal form. */
export function publicFunctionsCalledByCopies(model: Model): FunctionDefinition[] {
  return usesIn(model)
    .flatMap(({ modifier }) => model.tables.uses.get(modifier) ?? [])
    .flatMap((node) => internalFunctionNamedBy(model, node) ?? [])
    .filter((node) => visibilityOf(node) === Visibility.Public);
}

function usesIn(model: Model): Use[] {
  return contractsOf(model).flatMap((user) =>
    model
      .contract(user)
      .own.functions.flatMap(({ modifiers }) => modifiers)
      .flatMap((invocation) => {
        const modifier = foreignModifierOf(model, invocation, user);
        return modifier ? [{ user, invocation, modifier }] : [];
      }),
  );
}

class Copier {
  private readonly model: Model;
  private readonly edits = new Edits();
  private readonly library: ContractDefinition;
  private readonly site: Site;
  private readonly speller: Speller;
  private readonly constants = new Map<VariableDeclaration, string>();

  constructor(
    private readonly r: Rewriting,
    private readonly use: Use,
  ) {
    this.model = r.model;
    this.library = r.model.ownerOf(use.modifier)!;
    this.site = r.names.siteIn(use.user, use.modifier);
    this.speller = new Speller(r.names, this.site);
  }

  /** Gives the name of the copy. */
  copy(): string {
    const { r, edits, library } = this;
    const { modifier, user } = this.use;
    const name = r.names.fresh(`${library.name}_${modifier.name}`);
    edits.replace(nameSpan(modifier), name);
    const nodes = nodesIn(modifier);
    rewriteOperations(r, edits, nodes, this.site);
    const selected = selectorSubjectsAmong(this.model, nodes);
    for (const node of nodes) {
      if (node.kind === NodeKind.Identifier) this.identifier(node, selected.has(node));
      else this.visit(node);
    }
    const text = unindented(edits.textOf(modifier), indentationOf(modifier));
    r.addMember(user, `// A copy of \`${library.name}.${modifier.name}\`, for use outside its library.\n${text}`);
    return name;
  }

  private visit(node: Node): void {
    const { model } = this;
    if (node.kind === NodeKind.IdentifierPath) this.respell(node);
    else if (node.kind === NodeKind.MemberAccess) this.attach(node);
    else if (node.kind === NodeKind.InlineAssembly)
      for (const reference of model.assemblyOf(node).references.values()) this.assemblyReference(reference);
    else if (node.kind === NodeKind.FunctionCall && model.callKindOf(node) === CallKind.FunctionCall) {
      const changesCoder = model.unitOf(node).usesAbiCoderV2 !== this.site.unit.usesAbiCoderV2;
      if (changesCoder && !CODER_NEUTRAL.includes(model.signatureOfCall(node).callable))
        this.refuse(node, "this call would get another ABI coder", "use one ABI coder in both files.");
    }
  }

  private identifier(node: Identifier, isSelected: boolean): void {
    const { model, site, library } = this;
    const { names } = this.r;
    const target = model.targetOf(node)!;
    if (target.kind === SymbolKind.Builtin) {
      if (names.isHidden(node.name, { ...site, locals: [] }) || model.exportedSymbolsOf(site.unit).has(node.name))
        this.refuse(node, `the built-in \`${node.name}\` is hidden`, "rename the declaration that hides it.");
    } else if (isSelected && model.scopeOf(target) === library) {
      this.edits.wrap(node, `${names.pathTo(library, site)}.`, "");
    } else {
      this.respell(node);
    }
  }

  private respell(node: Identifier | IdentifierPath): void {
    const target = this.model.targetOf(node)!;
    if (target.kind === SymbolKind.Builtin) return;
    const { kind } = this.model.scopeOf(target);
    if (kind === NodeKind.SourceUnit || kind === NodeKind.ContractDefinition)
      this.edits.replace(node, this.r.names.pathTo(target, this.site));
  }

  /** Brings along the `using` directive behind `value.f`. */
  private attach(node: MemberAccess): void {
    const { model, site, r } = this;
    const [target, type] = [model.declarationOf(node), model.typeOf(node)];
    if (target?.kind !== NodeKind.FunctionDefinition || type.kind !== TypeKind.Function || !type.self) return;
    const home = model.unitOf(node);
    for (const directive of [...this.library.nodes, ...(home === site.unit ? [] : home.nodes)]) {
      if (directive.kind !== NodeKind.UsingForDirective || directive.global) continue;
      const { libraryName, functionList, typeName } = directive;
      if (typeName && !sameButForLocation(model.typeOf(typeName), model.typeOf(node.expression))) continue;
      const subject = typeName ? this.speller.type(model.typeOf(typeName)) : "*";
      const owner = model.ownerOf(target);
      if (libraryName && owner && model.targetOf(libraryName) === owner)
        r.addMember(this.use.user, `using ${r.names.pathTo(owner, site)} for ${subject};`);
      else if (functionList?.some((entry) => entry.operator === undefined && model.targetOf(entry.function) === target))
        r.addMember(this.use.user, `using {${r.names.pathTo(target, site)}} for ${subject};`);
    }
  }

  /** Assembly can name a constant only by a bare name, and only if its value is a literal. So it is copied too. */
  private assemblyReference({ identifier, declaration }: ExternalReference): void {
    const { model, r, constants } = this;
    if (declaration.kind !== NodeKind.VariableDeclaration || declaration.mutability !== VariableMutability.Constant)
      return;
    if (!constants.has(declaration)) {
      let value = declaration.value!;
      while (value.kind === NodeKind.Identifier) value = (model.declarationOf(value) as VariableDeclaration).value!;
      const name = r.names.fresh(`${this.library.name}_${declaration.name}`);
      const type = this.speller.type(model.typeOf(declaration));
      r.addMember(this.use.user, `${type} private constant ${name} = ${originalText(value)};`);
      constants.set(declaration, name);
    }
    this.edits.replace(identifier, constants.get(declaration)!);
  }

  private refuse(place: Node, reason: string, help: string): void {
    const { invocation, modifier, user } = this.use;
    this.r.diagnostics
      .typeError(0, invocation, `\`${modifier.name}\` cannot be copied into \`${user.name}\`, where ${reason}.`)
      .see(place, "The modifier has it here.")
      .help(help);
  }
}
