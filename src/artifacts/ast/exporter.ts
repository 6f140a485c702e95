import { isExpression, isStatement } from "../../syntax/queries";
import {
  NodeKind,
  type EventDefinition,
  type FunctionDefinition,
  type ImportDirective,
  type Node,
} from "../../syntax/tree";
import type { AstNode, Json, JsonObject } from "../formats";
import { declarationFields } from "./declarations";
import { expressionFields } from "./expressions";
import { src } from "./locations";
import { statementFields } from "./statements";

/** The function or event that a node is in. */
export type Enclosing = FunctionDefinition | EventDefinition | undefined;

export interface AstContext {
  readonly evmVersion: string;
  /** The source name that an import stands for. */
  importedName(directive: ImportDirective): string;
  /** Adds what analysis found to a node's JSON. Absent when the sources were only parsed. */
  annotate?(node: Node, json: AstNode, enclosing: Enclosing): void;
}

/**
 * Writes the syntax tree as solc's compact AST JSON. The files beside this one give the fields that parsing alone
 * decides, and annotations.ts adds the rest. A field whose value is undefined is left out of the text.
 */
export class AstExporter {
  enclosing: Enclosing = undefined;

  constructor(readonly context: AstContext) {}

  node(node: Node): AstNode {
    const { enclosing } = this;
    if (node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.EventDefinition) this.enclosing = node;
    const json = this.fields(node) as AstNode;
    this.enclosing = enclosing;
    json.id = node.id;
    json.src = src(node);
    this.context.annotate?.(node, json, enclosing);
    return json;
  }

  optional(node: Node | undefined): AstNode | undefined {
    return node && this.node(node);
  }

  /** Gaps, as in `(a, , b)`, become null. */
  list(nodes: readonly (Node | undefined)[]): Json[] {
    const list: Json[] = [];
    for (let i = 0; i < nodes.length; i++) list.push(this.optional(nodes[i]) ?? null);
    return list;
  }

  private fields(node: Node): JsonObject {
    if (isExpression(node)) return expressionFields(node, this);
    if (!isStatement(node)) return declarationFields(node, this);
    const json = statementFields(node, this);
    if (node.documentation !== undefined) json.documentation = node.documentation;
    return json;
  }
}
