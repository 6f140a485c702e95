import { CallKind } from "../../../sema/model";
import { ADDRESS, alignedIndex, CallableKind, type Type, TypeKind, UINT256 } from "../../../sema/types";
import { withoutParentheses } from "../../../syntax/queries";
import { binaryOperatorOf, isShiftOperator, Token } from "../../../syntax/token";
import {
  type Expression,
  type IdentifierPath,
  type Node,
  NodeKind,
  type VariableDeclaration,
} from "../../../syntax/tree";
import type { Pass } from "../pass";

/** Calls `visit` for each value that the node converts implicitly, with the type that it needs. */
export function forEachImplicitConversion(pass: Pass, node: Node, visit: (value: Expression, to: Type) => void): void {
  const { model } = pass;
  const typesOf = (variables: readonly (VariableDeclaration | undefined)[]): (Type | undefined)[] =>
    variables.map((variable) => variable && model.typeOf(variable));
  const each = (values: readonly (Expression | undefined)[], types: readonly (Type | undefined)[]): void =>
    types.forEach((type, i) => type && values[i] && visit(values[i], type));
  const assign = (value: Expression | undefined, types: readonly (Type | undefined)[]): void => {
    const tuple = value && withoutParentheses(value);
    if (types.length === 1) each([value], types);
    else if (tuple?.kind === NodeKind.TupleExpression && !tuple.isInlineArray) {
      const { components } = tuple;
      each(
        types.map((_, i) => components[alignedIndex(types, i, components.length)]),
        types,
      );
    }
  };
  // Where operands only have to agree, none needs to be payable.
  const agree = (values: readonly (Expression | undefined)[], type: Type): void =>
    each(
      values,
      values.map(() => (type.kind === TypeKind.Address ? ADDRESS : type)),
    );

  switch (node.kind) {
    case NodeKind.VariableDeclaration:
      return assign(node.value, [model.typeOf(node)]);
    case NodeKind.VariableDeclarationStatement:
      return assign(node.initialValue, typesOf(node.declarations));
    case NodeKind.Return: {
      const routine = pass.routineOf(node);
      if (routine?.kind === NodeKind.FunctionDefinition)
        assign(node.expression, typesOf(routine.returnParameters.parameters));
      return;
    }
    case NodeKind.Assignment: {
      const target = model.typeOf(node.leftHandSide);
      if (node.operator !== Token.Assign && isShiftOperator(binaryOperatorOf(node.operator))) return;
      return assign(node.rightHandSide, target.kind === TypeKind.Tuple ? target.components : [target]);
    }
    case NodeKind.BinaryOperation: {
      const operands = [node.leftExpression, node.rightExpression];
      if (isShiftOperator(node.operator) || node.operator === Token.Exp) return;
      if (operands.some((operand) => model.typeOf(operand).kind !== TypeKind.Rational))
        agree(operands, model.commonTypeOf(node));
      return;
    }
    case NodeKind.Conditional:
      return agree([node.trueExpression, node.falseExpression], model.typeOf(node));
    case NodeKind.TupleExpression: {
      const type = model.typeOf(node);
      if (node.isInlineArray && type.kind === TypeKind.Array) agree(node.components, type.base);
      return;
    }
    case NodeKind.IndexAccess: {
      const base = model.typeOf(node.baseExpression);
      if (base.kind !== TypeKind.TypeType)
        each([node.indexExpression], [base.kind === TypeKind.Mapping ? base.key : UINT256]);
      return;
    }
    case NodeKind.FunctionCall: {
      if (model.callKindOf(node) === CallKind.TypeConversion) return;
      const { callable, parameters } = model.signatureOfCall(node);
      if (callable !== CallableKind.MetaType) each(model.argumentsOf(node), parameters);
      return;
    }
    case NodeKind.ModifierInvocation:
      return each(node.arguments ?? [], typesOf(parametersNamedBy(pass, node.modifierName)));
    case NodeKind.InheritanceSpecifier:
      return each(node.arguments ?? [], typesOf(parametersNamedBy(pass, node.baseName)));
  }
}

/** Those of a modifier, or of a base's constructor. */
export function parametersNamedBy({ model }: Pass, path: IdentifierPath): readonly VariableDeclaration[] {
  const target = model.declarationOf(path);
  const routine =
    target?.kind === NodeKind.ContractDefinition ? model.contract(target).own.constructorFunction : target;
  return routine && "parameters" in routine ? routine.parameters.parameters : [];
}
