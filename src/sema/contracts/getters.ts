import { NodeKind, StateMutability, type VariableDeclaration } from "../../syntax/tree";
import type { Model } from "../model";
import { ArrayKind, CallableKind, fieldsOf, FunctionType, inMemory, type Type, TypeKind, UINT256 } from "../types";

/** A getter takes a key or an index for each level of mappings and arrays, and returns what it finds there. */
export function getterType(model: Model, variable: VariableDeclaration): FunctionType {
  const parameters: Type[] = [];
  const parameterNames: string[] = [];
  let type = model.typeOf(variable);
  let typeName = variable.typeName;
  let resultName = "";
  for (;;) {
    if (type.kind === TypeKind.Mapping && typeName?.kind === NodeKind.Mapping) {
      parameters.push(type.key);
      parameterNames.push(typeName.keyName);
      resultName = typeName.valueName;
      type = type.value;
      typeName = typeName.valueType;
    } else if (type.kind === TypeKind.Array && typeName?.kind === NodeKind.ArrayTypeName) {
      parameters.push(UINT256);
      parameterNames.push("");
      type = type.base;
      typeName = typeName.baseType;
    } else break;
  }
  const results =
    type.kind === TypeKind.Struct
      ? fieldsOf(type).filter((field) => isReturnedByGetter(field.type))
      : [{ name: resultName, type }];
  const returns = results.map((result) => inMemory(result.type));
  const getter = new FunctionType(CallableKind.External, parameters, returns, StateMutability.View);
  getter.parameterNames = parameterNames;
  getter.returnNames = results.map((result) => result.name);
  getter.declaration = variable;
  getter.owner = model.ownerOf(variable);
  return getter;
}

/** A struct's getter leaves out mappings and arrays, but not `bytes` and `string`. */
export function isReturnedByGetter(member: Type): boolean {
  return member.kind === TypeKind.Array ? member.arrayKind !== ArrayKind.Ordinary : member.kind !== TypeKind.Mapping;
}
