import type { Model } from "../sema/model";
import { abiName, ArrayKind, DataLocation, fieldsOf, interfaceType, isStoredIn } from "../sema/types";
import { TypeKind, typeString, type FunctionType, type Type } from "../sema/types";
import { sortedDictionary } from "../support/dictionary";
import { compareText } from "../support/order";
import { ContractKind, STATE_MUTABILITY_NAMES, StateMutability, type ContractDefinition } from "../syntax/tree";
import type { AbiEntry, AbiParameter } from "./formats";
import { interfaceErrors, interfaceEvents } from "./interface";

/** Sorted by kind, then by name. */
export function abi(model: Model, contract: ContractDefinition): AbiEntry[] {
  const { externalFunctions, fallback, receive, own, isAbstract } = model.contract(contract);
  const inLibrary = contract.contractKind === ContractKind.Library;
  const entries: AbiEntry[] = [];

  if (own.constructorFunction && !isAbstract) {
    const type = model.functionTypeOf(own.constructorFunction);
    entries.push({ inputs: inputs(type, false), stateMutability: mutability(type), type: "constructor" });
  }
  if (fallback) entries.push({ stateMutability: STATE_MUTABILITY_NAMES[fallback.stateMutability], type: "fallback" });
  if (receive) entries.push({ stateMutability: "payable", type: "receive" });
  for (const { declaration, type } of externalFunctions.toSorted((a, b) => a.selector - b.selector)) {
    if (inLibrary && !isCallableFromOutside(type)) continue;
    entries.push({
      inputs: inputs(type, inLibrary),
      name: declaration.name,
      outputs: type.returns.map((result, i) => parameter(type.returnNames[i], result, inLibrary)),
      stateMutability: mutability(type),
      type: "function",
    });
  }
  for (const event of interfaceEvents(model, contract)) {
    const eventInputs = event.parameters.parameters.map((variable) =>
      parameter(variable.name, model.typeOf(variable), false, variable.indexed),
    );
    entries.push({ anonymous: event.anonymous, inputs: eventInputs, name: event.name, type: "event" });
  }
  for (const error of interfaceErrors(model, contract))
    entries.push({ inputs: inputs(model.functionTypeOf(error), false), name: error.name, type: "error" });

  return entries.sort((a, b) => compareText(a.type, b.type) || compareText(a.name ?? "", b.name ?? ""));
}

export function methodIdentifiers(model: Model, contract: ContractDefinition): Record<string, string> {
  const { externalFunctions } = model.contract(contract);
  return sortedDictionary(
    externalFunctions.map(({ signature, declaration }) => [signature, model.signatureHashOf(declaration).slice(0, 8)]),
  );
}

/** A library's function that changes state or takes a storage pointer works only under `DELEGATECALL`. */
function isCallableFromOutside(type: FunctionType): boolean {
  const inStorage = (part: Type): boolean => isStoredIn(part, DataLocation.Storage);
  return type.mutability <= StateMutability.View && !type.parameters.some(inStorage) && !type.returns.some(inStorage);
}

function mutability(type: FunctionType): AbiEntry["stateMutability"] {
  return STATE_MUTABILITY_NAMES[type.mutability];
}

function inputs(type: FunctionType, inLibrary: boolean): AbiParameter[] {
  return type.parameters.map((input, i) => parameter(type.parameterNames[i], input, inLibrary));
}

function parameter(name: string, type: Type, inLibrary: boolean, indexed?: boolean): AbiParameter {
  let element = type;
  let dimensions = "";
  for (; element.kind === TypeKind.Array && element.arrayKind === ArrayKind.Ordinary; element = element.base)
    dimensions = `[${element.length ?? ""}]${dimensions}`;
  const fields = element.kind === TypeKind.Struct ? fieldsOf(element) : undefined;
  return {
    components: fields?.map((field) => parameter(field.name, field.type, inLibrary)),
    indexed,
    internalType: typeString(type, true),
    name,
    type: (fields ? "tuple" : abiName(interfaceType(element, inLibrary) ?? element, inLibrary)) + dimensions,
  };
}
