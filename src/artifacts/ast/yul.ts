import { YulKind, YulLiteralKind, type YulData, type YulNode, type YulObject } from "../../syntax/yul-tree";
import type { AstNode, JsonObject } from "../formats";
import { hexValue, textValue } from "./literals";
import { src } from "./locations";

export function yulObjectJson(object: YulObject | YulData): JsonObject {
  if (object.kind === YulKind.Data) return { nodeType: "YulData", value: hexValue(object.value) };
  return {
    code: { block: yulJson(object.code), nodeType: "YulCode" },
    name: object.name,
    nodeType: "YulObject",
    subObjects: object.children.map(yulObjectJson),
  };
}

export function yulJson(node: YulNode): AstNode {
  const json = fields(node) as AstNode;
  json.src = json.nativeSrc = src(node);
  return json;
}

function fields(node: YulNode): JsonObject {
  switch (node.kind) {
    case YulKind.Block:
      return { nodeType: "YulBlock", statements: node.statements.map(yulJson) };
    case YulKind.VariableDeclaration:
      return {
        nodeType: "YulVariableDeclaration",
        value: node.value && yulJson(node.value),
        variables: node.variables.map(yulJson),
      };
    case YulKind.Assignment:
      return { nodeType: "YulAssignment", value: yulJson(node.value), variableNames: node.variableNames.map(yulJson) };
    case YulKind.ExpressionStatement:
      return { nodeType: "YulExpressionStatement", expression: yulJson(node.expression) };
    case YulKind.FunctionDefinition:
      return {
        nodeType: "YulFunctionDefinition",
        body: yulJson(node.body),
        name: node.name,
        parameters: node.parameters.length > 0 ? node.parameters.map(yulJson) : undefined,
        returnVariables: node.returnVariables.length > 0 ? node.returnVariables.map(yulJson) : undefined,
      };
    case YulKind.If:
      return { nodeType: "YulIf", body: yulJson(node.body), condition: yulJson(node.condition) };
    case YulKind.Switch:
      return { nodeType: "YulSwitch", cases: node.cases.map(yulJson), expression: yulJson(node.expression) };
    case YulKind.Case:
      return { nodeType: "YulCase", body: yulJson(node.body), value: node.value ? yulJson(node.value) : "default" };
    case YulKind.ForLoop:
      return {
        nodeType: "YulForLoop",
        body: yulJson(node.body),
        condition: yulJson(node.condition),
        post: yulJson(node.post),
        pre: yulJson(node.pre),
      };
    case YulKind.Break:
      return { nodeType: "YulBreak" };
    case YulKind.Continue:
      return { nodeType: "YulContinue" };
    case YulKind.Leave:
      return { nodeType: "YulLeave" };
    case YulKind.TypedName:
      return { nodeType: "YulTypedName", name: node.name, type: "" };
    case YulKind.FunctionCall:
      return {
        nodeType: "YulFunctionCall",
        arguments: node.arguments.map(yulJson),
        functionName: yulJson(node.functionName),
      };
    case YulKind.Identifier:
      return { nodeType: "YulIdentifier", name: node.name };
    case YulKind.Literal: {
      const isString = node.literalKind === YulLiteralKind.String;
      return {
        nodeType: "YulLiteral",
        hexValue: isString ? hexValue(node.value) : undefined,
        kind: isString ? "string" : node.literalKind === YulLiteralKind.Bool ? "bool" : "number",
        type: "",
        value: textValue(node.value),
      };
    }
  }
}
