import { type Node, NodeKind } from "./tree";
import { YulKind, type YulNode } from "./yul-tree";

/** Calls `visit` on each child of `node`, in the order solc visits them. Doc comments and Yul are not children. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case NodeKind.SourceUnit:
      return each(node.nodes, visit);
    case NodeKind.UsingForDirective:
      if (node.libraryName) visit(node.libraryName);
      if (node.functionList) for (const entry of node.functionList) visit(entry.function);
      if (node.typeName) visit(node.typeName);
      return;
    case NodeKind.ContractDefinition:
      each(node.baseContracts, visit);
      if (node.storageLayout) visit(node.storageLayout);
      return each(node.nodes, visit);
    case NodeKind.StructDefinition:
    case NodeKind.EnumDefinition:
      return each<Node>(node.members, visit);
    case NodeKind.UserDefinedValueTypeDefinition:
      return visit(node.underlyingType);
    case NodeKind.FunctionDefinition:
      if (node.overrides) visit(node.overrides);
      visit(node.parameters);
      visit(node.returnParameters);
      each(node.modifiers, visit);
      if (node.body) visit(node.body);
      return;
    case NodeKind.ModifierDefinition:
      visit(node.parameters);
      if (node.overrides) visit(node.overrides);
      if (node.body) visit(node.body);
      return;
    case NodeKind.EventDefinition:
    case NodeKind.ErrorDefinition:
      return visit(node.parameters);
    case NodeKind.VariableDeclaration:
      if (node.typeName) visit(node.typeName);
      if (node.overrides) visit(node.overrides);
      if (node.value) visit(node.value);
      return;
    case NodeKind.InheritanceSpecifier:
      visit(node.baseName);
      if (node.arguments) each(node.arguments, visit);
      return;
    case NodeKind.StorageLayoutSpecifier:
      return visit(node.baseSlotExpression);
    case NodeKind.ModifierInvocation:
      visit(node.modifierName);
      if (node.arguments) each(node.arguments, visit);
      return;
    case NodeKind.OverrideSpecifier:
      return each(node.overrides, visit);
    case NodeKind.ParameterList:
      return each(node.parameters, visit);
    case NodeKind.TryCatchClause:
      if (node.parameters) visit(node.parameters);
      return visit(node.block);

    case NodeKind.UserDefinedTypeName:
      return visit(node.pathNode);
    case NodeKind.FunctionTypeName:
      visit(node.parameterTypes);
      return visit(node.returnParameterTypes);
    case NodeKind.Mapping:
      visit(node.keyType);
      return visit(node.valueType);
    case NodeKind.ArrayTypeName:
      visit(node.baseType);
      if (node.length) visit(node.length);
      return;

    case NodeKind.Block:
      return each(node.statements, visit);
    case NodeKind.IfStatement:
      visit(node.condition);
      visit(node.trueBody);
      if (node.falseBody) visit(node.falseBody);
      return;
    case NodeKind.TryStatement:
      visit(node.externalCall);
      return each(node.clauses, visit);
    case NodeKind.WhileStatement:
      visit(node.condition);
      return visit(node.body);
    case NodeKind.ForStatement:
      if (node.initializationExpression) visit(node.initializationExpression);
      if (node.condition) visit(node.condition);
      if (node.loopExpression) visit(node.loopExpression);
      return visit(node.body);
    case NodeKind.Return:
      if (node.expression) visit(node.expression);
      return;
    case NodeKind.EmitStatement:
      return visit(node.eventCall);
    case NodeKind.RevertStatement:
      return visit(node.errorCall);
    case NodeKind.VariableDeclarationStatement:
      each(node.declarations, visit);
      if (node.initialValue) visit(node.initialValue);
      return;
    case NodeKind.ExpressionStatement:
    case NodeKind.MemberAccess:
      return visit(node.expression);

    case NodeKind.Conditional:
      visit(node.condition);
      visit(node.trueExpression);
      return visit(node.falseExpression);
    case NodeKind.Assignment:
      visit(node.leftHandSide);
      return visit(node.rightHandSide);
    case NodeKind.TupleExpression:
      return each(node.components, visit);
    case NodeKind.UnaryOperation:
      return visit(node.subExpression);
    case NodeKind.BinaryOperation:
      visit(node.leftExpression);
      return visit(node.rightExpression);
    case NodeKind.FunctionCall:
      visit(node.expression);
      return each(node.arguments, visit);
    case NodeKind.FunctionCallOptions:
      visit(node.expression);
      return each(node.options, visit);
    case NodeKind.NewExpression:
    case NodeKind.ElementaryTypeNameExpression:
      return visit(node.typeName);
    case NodeKind.IndexAccess:
      visit(node.baseExpression);
      if (node.indexExpression) visit(node.indexExpression);
      return;
    case NodeKind.IndexRangeAccess:
      visit(node.baseExpression);
      if (node.startExpression) visit(node.startExpression);
      if (node.endExpression) visit(node.endExpression);
      return;
  }
}

/** Calls `visit` on each child of a Yul node, in source order. The name of a called function is not a child. */
export function forEachYulChild(node: YulNode, visit: (child: YulNode) => void): void {
  switch (node.kind) {
    case YulKind.Block:
      return each(node.statements, visit);
    case YulKind.VariableDeclaration:
      each(node.variables, visit);
      if (node.value) visit(node.value);
      return;
    case YulKind.Assignment:
      each(node.variableNames, visit);
      return visit(node.value);
    case YulKind.ExpressionStatement:
      return visit(node.expression);
    case YulKind.FunctionDefinition:
      each(node.parameters, visit);
      each(node.returnVariables, visit);
      return visit(node.body);
    case YulKind.If:
      visit(node.condition);
      return visit(node.body);
    case YulKind.Switch:
      visit(node.expression);
      return each(node.cases, visit);
    case YulKind.Case:
      if (node.value) visit(node.value);
      return visit(node.body);
    case YulKind.ForLoop:
      visit(node.pre);
      visit(node.condition);
      visit(node.post);
      return visit(node.body);
    case YulKind.FunctionCall:
      return each(node.arguments, visit);
  }
}

function each<T>(nodes: readonly (T | undefined)[], visit: (child: T) => void): void {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node !== undefined) visit(node);
  }
}
