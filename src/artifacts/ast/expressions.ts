import { tokenText } from "../../syntax/token";
import { LITERAL_KIND_NAMES, NodeKind, type Expression } from "../../syntax/tree";
import type { JsonObject } from "../formats";
import type { AstExporter } from "./exporter";
import { hexValue, textValue } from "./literals";
import { src } from "./locations";

export function expressionFields(node: Expression, out: AstExporter): JsonObject {
  const json = ownFields(node, out);
  json.typeDescriptions = {};
  return json;
}

function ownFields(node: Expression, out: AstExporter): JsonObject {
  switch (node.kind) {
    case NodeKind.Conditional:
      return {
        nodeType: "Conditional",
        condition: out.node(node.condition),
        falseExpression: out.node(node.falseExpression),
        trueExpression: out.node(node.trueExpression),
      };
    case NodeKind.Assignment:
      return {
        nodeType: "Assignment",
        leftHandSide: out.node(node.leftHandSide),
        operator: tokenText(node.operator),
        rightHandSide: out.node(node.rightHandSide),
      };
    case NodeKind.TupleExpression:
      return { nodeType: "TupleExpression", components: out.list(node.components), isInlineArray: node.isInlineArray };
    case NodeKind.UnaryOperation:
      return {
        nodeType: "UnaryOperation",
        operator: tokenText(node.operator),
        prefix: node.prefix,
        subExpression: out.node(node.subExpression),
      };
    case NodeKind.BinaryOperation:
      return {
        nodeType: "BinaryOperation",
        commonType: {},
        leftExpression: out.node(node.leftExpression),
        operator: tokenText(node.operator),
        rightExpression: out.node(node.rightExpression),
      };
    case NodeKind.FunctionCall:
      return {
        nodeType: "FunctionCall",
        arguments: out.list(node.arguments),
        expression: out.node(node.expression),
        nameLocations: node.nameLocations.map(src),
        names: node.names.slice(),
        tryCall: false,
      };
    case NodeKind.FunctionCallOptions:
      return {
        nodeType: "FunctionCallOptions",
        expression: out.node(node.expression),
        names: node.names.slice(),
        options: out.list(node.options),
      };
    case NodeKind.NewExpression:
      return { nodeType: "NewExpression", typeName: out.node(node.typeName) };
    case NodeKind.MemberAccess:
      return {
        nodeType: "MemberAccess",
        expression: out.node(node.expression),
        memberLocation: src({ file: node.file, start: node.end - node.memberName.length, end: node.end }),
        memberName: node.memberName,
      };
    case NodeKind.IndexAccess:
      return {
        nodeType: "IndexAccess",
        baseExpression: out.node(node.baseExpression),
        indexExpression: out.optional(node.indexExpression),
      };
    case NodeKind.IndexRangeAccess:
      return {
        nodeType: "IndexRangeAccess",
        baseExpression: out.node(node.baseExpression),
        endExpression: out.optional(node.endExpression),
        startExpression: out.optional(node.startExpression),
      };
    case NodeKind.Identifier:
      return { nodeType: "Identifier", name: node.name, overloadedDeclarations: [] };
    case NodeKind.ElementaryTypeNameExpression:
      return { nodeType: "ElementaryTypeNameExpression", typeName: out.node(node.typeName) };
    case NodeKind.Literal:
      return {
        nodeType: "Literal",
        hexValue: hexValue(node.value),
        kind: LITERAL_KIND_NAMES[node.literalKind],
        subdenomination: node.subdenomination,
        value: textValue(node.value),
      };
  }
}
