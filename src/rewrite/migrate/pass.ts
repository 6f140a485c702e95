import type { Model } from "../../sema/model";
import { type FunctionType, TypeKind } from "../../sema/types";
import { type Diagnostic, Diagnostics } from "../../source/diagnostics";
import type { Feature, Language } from "../../source/language";
import type { Span } from "../../source/span";
import { isExpression } from "../../syntax/queries";
import type { ContractDefinition, Expression, FunctionDefinition, ModifierDefinition, Node } from "../../syntax/tree";
import { NodeKind } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { Edits } from "../edits";
import { indentationOf, indentUnitOf, originalText } from "../layout";

/** Rewrites one kind of code, wherever the program has it. */
export type Rule = (pass: Pass) => void;

/** The user's choices, where keeping the old behaviour has a price. */
export interface Choices {
  /** What becomes of arithmetic that could overflow, which wrapped before Solidity 0.8. */
  readonly arithmetic: "unchecked" | "checked";
  /** For files that name none. Solidity 0.8 changed the default, and deprecates v1. */
  readonly abiCoder: "v1" | "v2";
}

export type NodeOf<Kind extends NodeKind> = Extract<Node, { kind: Kind }>;

const WORD = /[\w$]+/g;

/** One analysis of a program, and the edits that rules make to it. */
export class Pass {
  readonly edits = new Edits();
  readonly notes = new Diagnostics();
  /** Each before its children. */
  readonly nodes: Node[] = [];
  private readonly byKind: Node[][] = [];
  private readonly parents: Node[];
  private readonly helpers = new Map<string, string>();
  private readonly takenNames = new Map<Node | undefined, Set<string>>();

  /** @param to The language that the step leads to. */
  constructor(
    readonly model: Model,
    readonly errors: readonly Diagnostic[],
    readonly to: Language,
    readonly choices: Choices,
  ) {
    this.parents = new Array<Node>(model.tables.types.length);
    for (const unit of model.units) this.nodes.push(unit);
    for (const node of this.nodes) {
      (this.byKind[node.kind] ??= []).push(node);
      forEachChild(node, (child) => {
        this.parents[child.id] = node;
        this.nodes.push(child);
      });
    }
  }

  /** Whether the step changes a row of the feature table. */
  crosses(feature: Feature): boolean {
    return this.model.language.has(feature) !== this.to.has(feature);
  }

  /** In the order of the text, each before those inside it. */
  all<Kind extends NodeKind>(...kinds: Kind[]): NodeOf<Kind>[] {
    const found = kinds.flatMap((kind) => (this.byKind[kind] ?? []) as NodeOf<Kind>[]);
    return found.sort((a, b) => a.file.index - b.file.index || a.start - b.start || b.end - a.end);
  }

  parentOf(node: Node): Node {
    return this.parents[node.id];
  }

  /** The node itself, or the nearest around it, of one of the kinds. */
  enclosing<Kind extends NodeKind>(node: Node, ...kinds: Kind[]): NodeOf<Kind> | undefined {
    let at: Node | undefined = node;
    while (at && !kinds.includes(at.kind as Kind)) at = this.parents[at.id];
    return at as NodeOf<Kind> | undefined;
  }

  contractOf(node: Node): ContractDefinition | undefined {
    return this.enclosing(node, NodeKind.ContractDefinition);
  }

  routineOf(node: Node): FunctionDefinition | ModifierDefinition | undefined {
    return this.enclosing(node, NodeKind.FunctionDefinition, NodeKind.ModifierDefinition);
  }

  /** The type of an expression, if it is a function. */
  functionAt(node: Expression): FunctionType | undefined {
    const type = this.model.typeOf(node);
    return type.kind === TypeKind.Function ? type : undefined;
  }

  /** Leaves a decision to a person. */
  note(span: Span, message: string, help: string): void {
    this.notes.warning(0, span, message).help(help);
  }

  /** A name like `wish` that is new to the program or, for a local variable, to the function that holds it. */
  freshName(wish: string, routine?: Node): string {
    let taken = this.takenNames.get(routine);
    if (taken === undefined) {
      const texts = routine ? [originalText(routine)] : this.model.units.map(({ file }) => file.content);
      this.takenNames.set(routine, (taken = new Set(texts.flatMap((text) => text.match(WORD) ?? []))));
    }
    let name = wish;
    for (let i = 2; taken.has(name) || this.model.tables.declarers.has(name); i++) name = wish + i;
    taken.add(name);
    return name;
  }

  /**
   * Adds a private function to the contract around `near`, once, and gives its name.
   * @param rest What follows the name, with a tab for each level of indentation.
   */
  helper(near: Node, wish: string, rest: string): string {
    const contract = this.contractOf(near);
    const holder = contract ?? this.model.unitOf(near);
    const key = `${holder.id} ${wish}${rest}`;
    if (!this.helpers.has(key)) {
      const name = this.freshName(wish);
      this.helpers.set(key, name);
      this.append(holder, `function ${name}${contract ? rest : rest.replace(" private", "")}`);
    }
    return this.helpers.get(key)!;
  }

  /** Adds a last member to a contract or a file. */
  append(holder: NodeOf<NodeKind.ContractDefinition | NodeKind.SourceUnit>, text: string): void {
    const { file } = holder;
    const isContract = holder.kind === NodeKind.ContractDefinition;
    const end = file.bytes.slice(0, isContract ? holder.end - 1 : undefined).replace(/[ \t\r\n]+$/, "").length;
    const margin = isContract ? indentationOf(holder) + indentUnitOf(holder) : "";
    const gap = file.bytes[end - 1] === "{" ? "\n" : "\n\n";
    const closing = isContract && !file.bytes.slice(end, holder.end).includes("\n") ? "\n" : "";
    this.edits.insert(file, end, gap + margin + indented(text, margin, holder) + closing);
  }
}

/** Lines after the first get the margin, and each tab becomes the file's own indentation. */
export function indented(text: string, margin: string, near: Span): string {
  return text.replaceAll("\t", indentUnitOf(near)).replace(/\n(?!\n)/g, `\n${margin}`);
}

/** Whether analysis got as far as giving every expression and variable a type, which rules rely on. */
export function isFullyTyped(model: Model): boolean {
  const nodes: Node[] = [...model.units];
  for (const node of nodes) {
    const isTyped = isExpression(node) || node.kind === NodeKind.VariableDeclaration;
    if (isTyped && model.knownTypeOf(node) === undefined) return false;
    if (node.kind === NodeKind.ContractDefinition && !model.knownTypeOf(node)) return false;
    forEachChild(node, (child) => nodes.push(child));
  }
  return true;
}
