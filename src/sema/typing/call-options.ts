/** `new T` and `f{…}`: expressions that make a function to call. */
import { Fork } from "../../evm/forks";
import { Feature } from "../../source/language";
import {
  type ContractDefinition,
  ContractKind,
  type FunctionCall,
  type FunctionCallOptions,
  type NewExpression,
  NodeKind,
  StateMutability,
} from "../../syntax/tree";
import { ExpressionFlag } from "../annotations";
import { BYTES32, CallableKind, CallOption, FunctionType, inMemory, type Type, TypeKind, UINT256 } from "../types";
import { takesCallOptions, withCallOptions } from "./builtin-members";
import type { Checker } from "./checker";
import { checkExpression, expectType } from "./expressions";
import { checkTypeName } from "./variables";
import { describe, spell } from "./wording";

export function checkNew(c: Checker, node: NewExpression): Type {
  const { typeName } = node;
  checkTypeName(c, typeName);
  const type = c.typeOf(typeName);
  if (type.kind === TypeKind.Contract) {
    const { definition } = type;
    if (definition.contractKind === ContractKind.Interface)
      c.fatal(2971, node, `\`${definition.name}\` is an interface, so it has no code to deploy.`);
    if (c.model.contract(definition).isAbstract)
      c.error(4614, node, `\`${definition.name}\` is abstract, so it cannot be deployed.`);
    c.uses.push(node);
    return creationType(c, definition);
  }
  if (type.kind !== TypeKind.Array) {
    const help = type.kind === TypeKind.Struct ? `leave out \`new\`: \`${spell(type, true)}(…)\`.` : undefined;
    const code = typeName.kind === NodeKind.UserDefinedTypeName ? 5540 : 8807;
    c.fatal(code, node, `\`new\` makes contracts and arrays, not ${describe(type)}.`, help);
  }
  if (c.isBoundToStorage(type)) c.fatal(1164, typeName, "`new` makes an array in memory, which cannot hold mappings.");
  if (type.length !== undefined)
    c.error(3904, typeName, "`new` makes only dynamic arrays.").help(
      `give the length as an argument: \`new ${spell(type.base, true)}[](${type.length})\`.`,
    );
  c.addFlags(node, ExpressionFlag.Pure);
  return new FunctionType(CallableKind.ObjectCreation, [UINT256], [inMemory(type)], StateMutability.Pure);
}

/** The type of `new C`. */
export function creationType({ model }: Checker, contract: ContractDefinition): FunctionType {
  const { constructorFunction } = model.contract(contract).own;
  const declared = constructorFunction && model.functionTypeOf(constructorFunction);
  const mutability =
    declared?.mutability === StateMutability.Payable ? declared.mutability : StateMutability.NonPayable;
  const type = new FunctionType(
    CallableKind.Creation,
    declared?.parameters ?? [],
    [model.typeOf(contract)],
    mutability,
  );
  if (declared) type.parameterNames = declared.parameterNames;
  return type;
}

export function checkCallOptions(c: Checker, node: FunctionCallOptions, call: FunctionCall | undefined): Type {
  const type = checkExpression(c, node.expression, call);
  if (type.kind !== TypeKind.Function) c.fatal(2622, node, `Call options need a function, not ${describe(type)}.`);
  if (!takesCallOptions(type)) c.fatal(2193, node, "Only external calls and `new` take call options.");
  if (type.options !== CallOption.None && !c.has(Feature.RepeatedCallOptions))
    c.error(1645, node, "This call already has options.").help("give them all in one pair of braces.");
  let given = c.has(Feature.RepeatedCallOptions) ? type.options : CallOption.None;
  node.names.forEach((name, i) => {
    const option = optionNamed(c, node, type, name);
    if (option === undefined) return;
    if (given & option) c.error(9886, node, `The option \`${name}\` is given twice.`);
    given |= option;
    expectType(c, node.options[i], option === CallOption.Salt ? BYTES32 : UINT256);
  });
  if (given & CallOption.Salt && c.fork < Fork.Constantinople)
    c.error(5189, node, "The selected EVM version has no `create2`, which `salt` needs.").help(
      "set `evmVersion` to `constantinople` or later.",
    );
  return withCallOptions(type, given);
}

/** Nothing, after an error, if the call cannot have the option. */
function optionNamed(c: Checker, node: FunctionCallOptions, type: FunctionType, name: string): CallOption | undefined {
  const creates = type.callable === CallableKind.Creation;
  if (name === "salt") {
    if (creates) return CallOption.Salt;
    c.error(2721, node, "Only `new` takes the option `salt`.");
  } else if (name === "gas") {
    if (!creates) return CallOption.Gas;
    c.error(9903, node, "`new` does not take the option `gas`.");
  } else if (name !== "value")
    c.error(9318, node, `\`${name}\` is not a call option.`).help("there are `value`, `gas` and `salt`.");
  else if (type.mutability === StateMutability.Payable) return CallOption.Value;
  else if (type.callable === CallableKind.BareDelegateCall) c.error(6189, node, "`delegatecall` cannot send a value.");
  else if (type.callable === CallableKind.BareStaticCall) c.error(2842, node, "`staticcall` cannot send a value.");
  else c.error(7006, node, `The ${creates ? "constructor" : "function"} is not \`payable\`, so it takes no value.`);
  return undefined;
}
