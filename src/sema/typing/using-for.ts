/** Checks `using … for` directives; attachments.ts applies them. */
import { visibilityOf } from "../../syntax/queries";
import { isComparisonOperator, Token, tokenText } from "../../syntax/token";
import {
  type FunctionDefinition,
  FunctionKind,
  type IdentifierPath,
  StateMutability,
  type UsingForDirective,
  Visibility,
} from "../../syntax/tree";
import { BOOL, DataLocation, sameType, sameTypes, type Type, TypeKind, withLocation } from "../types";
import { definitionOf, sameButForLocation } from "./attachments";
import type { Checker } from "./checker";
import { checkTypeName } from "./variables";
import { describe, EXTENSION_HELP, spell } from "./wording";

export function checkUsingFor(c: Checker, node: UsingForDirective): void {
  if (node.typeName === undefined) return;
  checkTypeName(c, node.typeName);
  const type = c.typeOf(node.typeName);
  if (node.global) {
    if (c.contract) return;
    const definition = definitionOf(type);
    if (definition === undefined)
      c.error(8841, node, "`global` applies only to structs, enums and user-defined value types.");
    else if (c.model.scopeOf(definition) !== c.unit)
      c.error(4117, node, "`global` applies only to a type that this file defines, outside any contract.");
  }
  for (const { function: path, operator } of node.functionList ?? []) {
    const target = c.model.targetOf(path) as FunctionDefinition;
    const [self] = c.model.functionTypeOf(target).parameters as (Type | undefined)[];
    if (self === undefined) {
      c.error(4731, path, `\`${target.name}\` has no parameter to take the value that it is attached to.`);
      continue;
    }
    if (target.visibility === Visibility.Private && c.model.ownerOf(target) !== c.contract)
      c.error(6772, path, `\`${target.name}\` is private, so only its own library can attach it.`);
    if (operator !== undefined) checkOperator(c, node, path, operator, type);
    else if (!c.converts(inStorage(type), inStorage(self)))
      c.error(3100, path, `\`${target.name}\` takes ${describe(self)} first, not \`${spell(type, true)}\`.`);
  }
}

function checkOperator(c: Checker, node: UsingForDirective, path: IdentifierPath, operator: Token, type: Type): void {
  const target = c.model.targetOf(path) as FunctionDefinition;
  const isInternal = visibilityOf(target) <= Visibility.Internal;
  const extended = c.unit.hasExtensions;
  if (!extended && !node.global)
    c.error(3320, path, "An operator can be bound only by a `global` directive.").help(EXTENSION_HELP);
  if (extended && !isInternal) c.error(7775, path, "An operator needs a free or internal function.");
  if (!extended && (target.stateMutability !== StateMutability.Pure || target.functionKind !== FunctionKind.Free))
    c.error(7775, path, "An operator needs a `pure` function at file level.").help(
      isInternal ? EXTENSION_HELP : undefined,
    );
  const isStruct = type.kind === TypeKind.Struct;
  if (type.kind !== TypeKind.UserDefinedValue && !(extended && isStruct)) {
    c.error(5332, path, `Operators cannot be defined for \`${spell(type, true)}\`.`).help(
      isStruct ? EXTENSION_HELP : "wrap it in a user-defined value type.",
    );
    return;
  }
  checkOperatorSignature(c, target, operator, type);
  const arity = target.parameters.parameters.length;
  const rivals = arity <= 2 ? c.attachments.operators(type, operator, arity, c.contract ?? c.unit) : [];
  if (rivals.length < 2) return;
  const error = c.error(
    4705,
    path,
    `\`${tokenText(operator)}\` has more than one definition for \`${spell(type, true)}\`.`,
  );
  for (const rival of rivals) if (rival !== target) error.see(rival, "This is another.");
}

function checkOperatorSignature(c: Checker, target: FunctionDefinition, operator: Token, type: Type): void {
  const { parameters, returns } = c.model.functionTypeOf(target);
  const isUnary = operator === Token.BitNot || operator === Token.Not;
  const arities = isUnary ? [1] : operator === Token.Sub ? [1, 2] : [2];
  const [first] = parameters;
  const subject = `As \`${tokenText(operator)}\`, \`${target.name}\` must`;
  const name = `\`${spell(type, true)}\`${type.kind === TypeKind.Struct ? ", in one data location" : ""}`;
  const takesType = sameButForLocation(first, type);
  if (!arities.includes(parameters.length) || !takesType || !parameters.every((other) => sameType(other, first)))
    c.error(1884, target.parameters, `${subject} take ${arities.join(" or ")} of the type ${name}.`);
  const compares = isComparisonOperator(operator);
  if (compares ? !sameTypes(returns, [BOOL]) : !takesType || !sameTypes(returns, [first]))
    c.error(7743, target.returnParameters, `${subject} return one value of the type ${compares ? "`bool`" : name}.`);
}

function inStorage(type: Type): Type {
  return withLocation(type, DataLocation.Storage, false);
}
