/** Everything written `f(…)`: calls, conversions and the constructors of structs. */
import { Fork } from "../../evm/forks";
import { Feature } from "../../source/language";
import { suggestName } from "../../source/spelling";
import { type Expression, type FunctionCall, NodeKind, StateMutability } from "../../syntax/tree";
import { CallKind, ExpressionFlag } from "../annotations";
import {
  ADDRESS,
  ADDRESS_PAYABLE,
  CallableKind,
  DataLocation,
  fieldsOf,
  FunctionType,
  INACCESSIBLE,
  inMemory,
  isDynamicallyEncoded,
  isMappingOrArrayOfThem,
  isReferenceType,
  isSupportedByCoderV1,
  resultType,
  STRING_MEMORY,
  type StructType,
  type Type,
  TypeKind,
  withLocation,
} from "../types";
import { checkConcat, checkDecode, checkEncode, checkMetaType } from "./builtin-calls";
import type { Checker } from "./checker";
import { explicitConversionHelp } from "./conversion-help";
import { convertsExplicitly } from "./conversions";
import { checkExpression } from "./expressions";
import { CODER_V2_HELP, count, describe, excerpt, introduce } from "./wording";

export function checkCall(c: Checker, node: FunctionCall): Type {
  const given = node.arguments;
  let purity = ExpressionFlag.Pure;
  for (let i = 0; i < given.length; i++) {
    checkExpression(c, given[i]);
    purity &= c.purityOf(given[i]);
  }
  c.addFlags(node.expression, ExpressionFlag.Called);
  const callee = checkExpression(c, node.expression, node);
  if (callee.kind === TypeKind.Function) {
    c.tables.operandTypes[node.id] = callee;
    if (isComputedAtCompileTime(callee.callable)) c.addFlags(node, purity & c.purityOf(node.expression));
    return checkFunctionCall(c, node, callee);
  }
  if (callee.kind !== TypeKind.TypeType) c.fatal(5704, node, `${introduce(node.expression, callee)} cannot be called.`);
  c.addFlags(node, purity);
  const { actual } = callee;
  return actual.kind === TypeKind.Struct ? checkStructConstructor(c, node, actual) : checkConversion(c, node, actual);
}

function checkFunctionCall(c: Checker, node: FunctionCall, callee: FunctionType): Type {
  switch (callee.callable) {
    case CallableKind.AbiDecode:
      return checkDecode(c, node);
    case CallableKind.MetaType:
      return checkMetaType(c, node);

    case CallableKind.BytesConcat:
    case CallableKind.StringConcat:
      return checkConcat(c, node, callee);
    case CallableKind.Declaration:
      reportUncallable(c, node, callee);
      return resultType(callee.returns);
    case CallableKind.BareStaticCall:
      if (c.fork < Fork.Byzantium)
        c.error(5052, node, "The selected EVM version has no `staticcall`.").help(
          "set `evmVersion` to `byzantium` or later.",
        );
      break;
    case CallableKind.Erc7201:
      if (node.arguments.length === 1 && !c.converts(c.typeOf(node.arguments[0]), STRING_MEMORY))
        c.error(6896, node.arguments[0], "`erc7201` takes the id of a namespace, as a string.");
      break;
    case CallableKind.ArrayPush:
      if (callee.parameters.length === 0) c.addFlags(node, ExpressionFlag.LValue);
      break;
    case CallableKind.Event:
    case CallableKind.Error:
      c.uses.push(node);
  }
  if (callee.variadic) return checkEncode(c, node, callee);
  if (checkArguments(c, node, callee) && !c.unit.usesAbiCoderV2) checkForCoderV1(c, node, callee);
  return resultType(readableResults(c, callee));
}

/** Before Byzantium, a caller cannot read results whose size it does not know. */
export function readableResults(c: Checker, { callable, returns }: FunctionType): readonly Type[] {
  const isRemote = callable === CallableKind.External || callable === CallableKind.DelegateCall || isLowLevel(callable);
  if (c.fork >= Fork.Byzantium || !isRemote) return returns;
  const isPointer = (type: Type): boolean => isReferenceType(type) && type.location === DataLocation.Storage;
  return returns.map((type) => (isDynamicallyEncoded(type) && !isPointer(type) ? INACCESSIBLE : type));
}

export function isLowLevel(callable: CallableKind): boolean {
  return callable >= CallableKind.BareCall && callable <= CallableKind.BareStaticCall;
}

function isHash(callable: CallableKind): boolean {
  return callable >= CallableKind.Keccak256 && callable <= CallableKind.Ripemd160;
}

/** Whether a call with constant arguments may initialise a constant. */
function isComputedAtCompileTime(callable: CallableKind): boolean {
  return (
    (callable >= CallableKind.Keccak256 && callable <= CallableKind.MulMod) ||
    (callable >= CallableKind.BytesConcat && callable <= CallableKind.MetaType) ||
    callable === CallableKind.Wrap ||
    callable === CallableKind.Unwrap ||
    callable === CallableKind.ObjectCreation
  );
}

/** Returns whether each parameter has an argument, of whatever type. */
export function checkArguments(c: Checker, node: FunctionCall, callee: FunctionType): boolean {
  const { parameters, callable } = callee;
  const givenCount = node.arguments.length;
  if (givenCount < parameters.length || (givenCount > parameters.length && !callee.variadic)) {
    reportArgumentCount(c, node, callee);
    return false;
  }
  if (node.names.length > 0 && !checkArgumentNames(c, node, callee)) return false;
  const ordered = c.model.argumentsOf(node);
  for (let i = 0; i < parameters.length; i++) {
    const type = c.typeOf(ordered[i]);
    if (type === parameters[i] || c.converts(type, parameters[i])) continue;
    const code = isLowLevel(callable) ? 8051 : isHash(callable) ? 7556 : 9553;
    const name = callee.parameterNames[i];
    const role = name ? `that \`${name}\` takes` : "that the function takes";
    const error = c.mismatch(code, ordered[i], ordered[i], type, parameters[i], role);
    if (code !== 9553) error.help(packingHelp(ordered[i]));
  }
  return true;
}

function packingHelp(argument: Expression | undefined): string {
  const values = argument ? excerpt(argument) : "…";
  return `since Solidity 0.5.0 it takes one \`bytes\` value; write \`abi.encodePacked(${values})\` or \`abi.encode(${values})\`.`;
}

function reportArgumentCount(c: Checker, node: FunctionCall, callee: FunctionType): void {
  const { callable, parameters, variadic, declaration } = callee;
  const givenCount = node.arguments.length;
  const wanted = `${variadic ? "at least " : ""}${count(parameters.length, "argument")}`;
  const message = `\`${excerpt(node.expression)}\` takes ${wanted}, not ${givenCount}.`;
  if (c.model.callKindOf(node) === CallKind.StructConstructor) c.error(9755, node, message);
  else if (isLowLevel(callable) && givenCount === 0) c.error(6138, node, message).help('pass `""` for no data.');
  else if (isLowLevel(callable) || isHash(callable))
    c.error(isHash(callable) ? 4323 : 8922, node, message).help(packingHelp(undefined));
  else {
    const error = c.error(variadic ? 9308 : 6160, node, message);
    if (declaration) error.see(declaration, "It is declared here.");
  }
}

function checkArgumentNames(c: Checker, node: FunctionCall, { parameterNames }: FunctionType): boolean {
  const { names } = node;
  const errorsBefore = c.diagnostics.errorCount;
  names.forEach((name, i) => {
    if (names.includes(name, i + 1)) c.error(6995, node.arguments[i], `The argument \`${name}\` is given twice.`);
  });
  if (c.diagnostics.errorCount > errorsBefore) return false;
  for (const name of names) {
    if (parameterNames.includes(name)) continue;
    c.error(4974, node, `There is no parameter named \`${name}\`.`).help(suggestName(name, parameterNames));
  }
  return c.diagnostics.errorCount === errorsBefore;
}

function checkForCoderV1(c: Checker, node: FunctionCall, { callable, parameters, returns }: FunctionType): void {
  const isEncoded = callable >= CallableKind.External && callable <= CallableKind.Error;
  if (!isEncoded || callable === CallableKind.ObjectCreation) return;
  const inLibrary = callable === CallableKind.DelegateCall;
  c.model.argumentsOf(node).forEach((argument, i) => {
    if (!isSupportedByCoderV1(parameters[i], inLibrary))
      c.error(2443, argument, `ABI coder v1 cannot encode ${describe(parameters[i])}.`).help(CODER_V2_HELP);
  });
  for (const result of returns)
    if (!isSupportedByCoderV1(result, inLibrary))
      c.error(2428, node, `ABI coder v1 cannot decode the result ${describe(result)}.`).help(CODER_V2_HELP);
}

function reportUncallable(c: Checker, node: FunctionCall, { declaration, owner }: FunctionType): void {
  const isInherited = c.contract && owner && c.model.contract(c.contract).linearisation.includes(owner);
  if (isInherited && declaration?.kind === NodeKind.FunctionDefinition && !declaration.body)
    c.error(7501, node, `\`${excerpt(node.expression)}\` has no body to call.`).see(
      declaration,
      "It is declared here.",
    );
  else
    c.error(3419, node, `\`${excerpt(node.expression)}\` cannot be called through the name of its contract.`).help(
      `call it on an instance: \`${owner?.name}(someAddress).${declaration?.name}(…)\`.`,
    );
}

function checkStructConstructor(c: Checker, node: FunctionCall, struct: StructType): Type {
  c.tables.details[node.id] = CallKind.StructConstructor;
  if (c.isBoundToStorage(struct))
    c.fatal(9515, node, "A struct that contains a mapping cannot be built in memory.", "set its members in storage.");
  const result = inMemory(struct);
  const fields = fieldsOf(result).filter((field) => !isMappingOrArrayOfThem(field.type));
  const types = fields.map((field) => field.type);
  const signature = new FunctionType(CallableKind.Internal, types, [result], StateMutability.NonPayable);
  signature.parameterNames = fields.map((field) => field.name);
  c.tables.operandTypes[node.id] = signature;
  checkArguments(c, node, signature);
  return result;
}

function checkConversion(c: Checker, node: FunctionCall, named: Type): Type {
  c.tables.details[node.id] = CallKind.TypeConversion;
  if (named.kind === TypeKind.Contract && named.isSuper) c.fatal(1744, node, "`super` is not a type to convert to.");
  if (node.arguments.length !== 1) c.error(2558, node, `A conversion takes one value, not ${node.arguments.length}.`);
  else if (node.names.length > 0) c.error(5153, node, "The value to convert cannot have a name.");
  if (node.arguments.length !== 1 || node.names.length > 0) return named;

  const [value] = node.arguments;
  const from = c.typeOf(value);
  const fresh = c.has(Feature.ConvertedLiteralsInMemory) ? DataLocation.Memory : DataLocation.Storage;
  // A conversion never moves data.
  const source = from.kind === TypeKind.ArraySlice ? from.array : from;
  const to = withLocation(named, isReferenceType(source) ? source.location : fresh, true);
  if (convertsExplicitly(from, to, c.language)) return to === ADDRESS && becomesPayable(c, from) ? ADDRESS_PAYABLE : to;
  const isToPayableContract = from.kind === TypeKind.Address && to.kind === TypeKind.Contract;
  const isFromPointer =
    from.kind === TypeKind.Function && from.callable === CallableKind.External && to.kind === TypeKind.Address;
  const code = isToPayableContract ? 7398 : isFromPointer ? 5030 : 9640;
  c.error(code, node, `${introduce(value, from)} cannot be converted to ${describe(to)}.`).help(
    explicitConversionHelp(excerpt(value), from, to),
  );
  return to;
}

/** Whether `address(value)` is payable, as before Solidity 0.8 it was wherever it could be. */
function becomesPayable(c: Checker, from: Type): boolean {
  if (!c.has(Feature.PayableByDefault)) return false;
  if (from.kind === TypeKind.Address) return from.payable && !c.has(Feature.PayableConversion);
  return convertsExplicitly(from, ADDRESS_PAYABLE, c.language);
}
