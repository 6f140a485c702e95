/** Checks variables of every role, and the type names in them. */
import { Feature } from "../../source/language";
import { visibilityOf } from "../../syntax/queries";
import {
  FunctionKind,
  NodeKind,
  StorageLocation,
  type TypeName,
  type VariableDeclaration,
  VariableMutability,
  VariableRole,
  Visibility,
} from "../../syntax/tree";
import {
  CallableKind,
  DataLocation,
  hasExternalInterface,
  interfaceType,
  isReferenceType,
  isSupportedByCoderV1,
  isValueType,
  type ReferenceType,
  type Type,
  TypeKind,
} from "../types";
import type { Checker } from "./checker";
import { checkExpression, expectType } from "./expressions";
import { fitsLocation } from "./size-limits";
import { CODER_V2_HELP, describe } from "./wording";

export function checkVariable(c: Checker, node: VariableDeclaration): void {
  if (node.typeName) checkTypeName(c, node.typeName);
  const type = c.typeOf(node);
  if (node.role <= VariableRole.FileLevel) checkStateVariable(c, node, type);
  if (isValueType(type) || node.role === VariableRole.StructMember) return;
  const location = node.storageLocation;
  const isOutsideStorage = location === StorageLocation.Memory || location === StorageLocation.Calldata;
  const isPassed = node.role === VariableRole.Parameter || node.role === VariableRole.ReturnParameter;
  if ((isOutsideStorage || (isPassed && !c.has(Feature.MappingPointers))) && c.isBoundToStorage(type))
    c.error(4061, node, "This is or contains a mapping, so it can only be in storage.");
  else if (isReferenceType(type)) checkSize(c, node, type);
}

export function checkTypeName(c: Checker, node: TypeName): void {
  switch (node.kind) {
    case NodeKind.ArrayTypeName:
      checkTypeName(c, node.baseType);
      if (node.length) checkExpression(c, node.length);
      return;
    case NodeKind.Mapping:
      return checkTypeName(c, node.valueType);
    case NodeKind.FunctionTypeName:
      for (const parameter of node.parameterTypes.parameters.concat(node.returnParameterTypes.parameters)) {
        checkVariable(c, parameter);
        if (node.visibility === Visibility.External && !interfaceType(c.typeOf(parameter), false))
          c.error(2582, parameter, `An external function cannot pass ${describe(c.typeOf(parameter))}.`);
      }
  }
}

/** Also for the constants of a file. */
function checkStateVariable(c: Checker, node: VariableDeclaration, type: Type): void {
  const { value, mutability } = node;
  if (value && c.isBoundToStorage(type)) {
    c.error(6280, node, "A variable that contains a mapping cannot have an initial value.");
    checkExpression(c, value);
  } else if (value) expectType(c, value, type);

  if (mutability === VariableMutability.Constant) {
    if (value === undefined) c.error(4266, node, `The constant \`${node.name}\` has no value.`);
    else if (!c.purityOf(value) && !c.has(Feature.LooseTyping))
      c.error(8349, value, "The value of a constant must be known when compiling.").help(
        c.contract && isValueType(type) ? "make it `immutable`, to compute it once when deploying." : undefined,
      );
  } else if (mutability === VariableMutability.Immutable) {
    if (!isValueType(type)) c.error(6377, node, "Only a variable of a value type can be `immutable`.");
    if (type.kind === TypeKind.Function && type.callable === CallableKind.External)
      c.error(3366, node, "An external function cannot be `immutable`.").help("keep its address and selector instead.");
  }
  if (node.visibility === Visibility.Public && !(isValueType(type) && type.kind !== TypeKind.Function))
    checkGetter(c, node);
}

function checkGetter(c: Checker, node: VariableDeclaration): void {
  const getter = c.model.functionTypeOf(node);
  const unsupported = c.unit.usesAbiCoderV2
    ? undefined
    : getter.returns.find((type) => !isSupportedByCoderV1(type, false));
  if (unsupported)
    c.error(2763, node, `The getter returns ${describe(unsupported)}, which ABI coder v1 cannot encode.`).help(
      CODER_V2_HELP,
    );
  if (getter.returns.length > 0 && hasExternalInterface(getter)) return;
  const help = "remove `public`, and write a function that returns what callers need.";
  if (getter.returns.length + getter.parameters.length === 0)
    c.error(5359, node, "A getter leaves out arrays and mappings, so this one would return nothing.").help(help);
  else c.error(6744, node, "The getter would have nothing to return that the ABI can encode.").help(help);
}

function checkSize(c: Checker, node: VariableDeclaration, type: ReferenceType): void {
  const tooLargeFor = !fitsLocation(type, type.location)
    ? type.location
    : isEncoded(c, node, type) && !fitsLocation(type, DataLocation.Calldata)
      ? DataLocation.Calldata
      : undefined;
  if (tooLargeFor !== undefined)
    c.error(1534, node, `This type is too large for ${["storage", "memory", "calldata"][tooLargeFor]}.`);
}

/** Whether it is a parameter or result that crosses the ABI. */
function isEncoded(c: Checker, node: VariableDeclaration, type: ReferenceType): boolean {
  const scope = c.model.scopeOf(node);
  if (type.location === DataLocation.Storage || !interfaceType(type, false)) return false;
  if (scope.kind === NodeKind.EventDefinition || scope.kind === NodeKind.ErrorDefinition) return true;
  if (scope.kind !== NodeKind.FunctionDefinition) return false;
  if (scope.functionKind !== FunctionKind.Constructor) return visibilityOf(scope) >= Visibility.Public;
  return c.contract !== undefined && !c.model.contract(c.contract).isAbstract;
}
