/** The variants of a function type. */
import { StateMutability } from "../../syntax/tree";
import { inMemory } from "./factory";
import { CallableKind, DataLocation, TypeKind } from "./kinds";
import { sameType } from "./properties";
import { FunctionType, type Type } from "./types";

/** A copy that is called in another way, or has other parameters or results. */
export function copyFunctionType(
  type: FunctionType,
  callable = type.callable,
  parameters = type.parameters,
  returns = type.returns,
  mutability = type.mutability,
): FunctionType {
  const copy = new FunctionType(callable, parameters, returns, mutability);
  copy.parameterNames = type.parameterNames;
  copy.returnNames = type.returnNames;
  copy.declaration = type.declaration;
  copy.owner = type.owner;
  copy.self = type.self;
  copy.variadic = type.variadic;
  copy.options = type.options;
  return copy;
}

/** An internal call sends no ether, so there a `payable` function is like any other. */
export function inInternalCall(type: FunctionType): FunctionType {
  if (type.mutability !== StateMutability.Payable) return type;
  return copyFunctionType(type, type.callable, type.parameters, type.returns, StateMutability.NonPayable);
}

/** As a caller outside sees it, for whom calldata is memory. */
export function asCalledExternally(type: FunctionType, callable: CallableKind = CallableKind.External): FunctionType {
  return copyFunctionType(type, callable, type.parameters.map(outsideCalldata), type.returns.map(outsideCalldata));
}

/** With its first parameter taken from the value before the dot. */
export function withBoundSelf(type: FunctionType): FunctionType {
  const bound = copyFunctionType(type, type.callable, type.parameters.slice(1));
  bound.self = type.parameters[0];
  bound.parameterNames = type.parameterNames.slice(1);
  return bound;
}

/** Whether two lists of parameters are the same for overloading and overriding, where calldata counts as memory. */
export function sameExternalParameters(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!sameType(outsideCalldata(a[i]), outsideCalldata(b[i]))) return false;
  return true;
}

export function outsideCalldata(type: Type): Type {
  const isReference = type.kind === TypeKind.Array || type.kind === TypeKind.Struct;
  return isReference && type.location === DataLocation.Calldata ? inMemory(type) : type;
}

/** `call`, `delegatecall` and the like, and the precompiled contracts: calls with no selector and no padding. */
export function isBareCall({ callable }: FunctionType): boolean {
  return (
    (callable >= CallableKind.BareCall && callable <= CallableKind.BareStaticCall) ||
    (callable >= CallableKind.Sha256 && callable <= CallableKind.EcRecover)
  );
}
