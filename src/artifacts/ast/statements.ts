import { NodeKind, type Statement } from "../../syntax/tree";
import type { JsonObject } from "../formats";
import type { AstExporter } from "./exporter";
import { yulJson } from "./yul";

export function statementFields(node: Statement, out: AstExporter): JsonObject {
  switch (node.kind) {
    case NodeKind.Block:
      return { nodeType: node.unchecked ? "UncheckedBlock" : "Block", statements: out.list(node.statements) };
    case NodeKind.PlaceholderStatement:
      return { nodeType: "PlaceholderStatement" };
    case NodeKind.IfStatement:
      return {
        nodeType: "IfStatement",
        condition: out.node(node.condition),
        falseBody: out.optional(node.falseBody),
        trueBody: out.node(node.trueBody),
      };
    case NodeKind.TryStatement:
      return { nodeType: "TryStatement", clauses: out.list(node.clauses), externalCall: out.node(node.externalCall) };
    case NodeKind.WhileStatement:
      return {
        nodeType: node.isDoWhile ? "DoWhileStatement" : "WhileStatement",
        body: out.node(node.body),
        condition: out.node(node.condition),
      };
    case NodeKind.ForStatement:
      return {
        nodeType: "ForStatement",
        body: out.node(node.body),
        condition: out.optional(node.condition),
        initializationExpression: out.optional(node.initializationExpression),
        loopExpression: out.optional(node.loopExpression),
      };
    case NodeKind.Continue:
      return { nodeType: "Continue" };
    case NodeKind.Break:
      return { nodeType: "Break" };
    case NodeKind.Return:
      return { nodeType: "Return", expression: out.optional(node.expression) };
    case NodeKind.Throw:
      return { nodeType: "Throw" };
    case NodeKind.EmitStatement:
      return { nodeType: "EmitStatement", eventCall: out.node(node.eventCall) };
    case NodeKind.RevertStatement:
      return { nodeType: "RevertStatement", errorCall: out.node(node.errorCall) };
    case NodeKind.VariableDeclarationStatement:
      return {
        nodeType: "VariableDeclarationStatement",
        assignments: node.declarations.map((variable) => variable?.id ?? null),
        declarations: out.list(node.declarations),
        initialValue: out.optional(node.initialValue),
      };
    case NodeKind.ExpressionStatement:
      return { nodeType: "ExpressionStatement", expression: out.node(node.expression) };
    case NodeKind.InlineAssembly:
      return {
        nodeType: "InlineAssembly",
        AST: yulJson(node.body),
        evmVersion: out.context.evmVersion,
        externalReferences: [],
        flags: node.flags?.slice(),
      };
  }
}
