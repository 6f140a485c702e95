/** The built-in functions whose arguments no list of parameters describes. */
import { Feature } from "../../source/language";
import { type Expression, type FunctionCall, NodeKind } from "../../syntax/tree";
import {
  ADDRESS_PAYABLE,
  BYTES32,
  BYTES_CALLDATA,
  BYTES_MEMORY,
  CallableKind,
  DataLocation,
  EMPTY_TUPLE,
  fullEncodingType,
  type FunctionType,
  inMemory,
  isSupportedByCoderV1,
  MagicKind,
  MagicType,
  mobileType,
  outsideCalldata,
  resultType,
  STRING_MEMORY,
  type Type,
  TypeKind,
} from "../types";
import { checkArguments } from "./calls";
import type { Checker } from "./checker";
import { fitsLocation } from "./size-limits";
import { CODER_V2_HELP, count, describe, excerpt } from "./wording";

/** The functions of `abi` that encode, and the hashes and low-level calls of Solidity 0.4. */
export function checkEncode(c: Checker, node: FunctionCall, callee: FunctionType): Type {
  if (node.names.length > 0) c.error(2627, node, `\`${excerpt(node.expression)}\` takes no named arguments.`);
  else if (callee.callable === CallableKind.AbiEncodeCall) checkEncodeCall(c, node);
  else {
    checkArguments(c, node, callee);
    const isPacked =
      callee.callable === CallableKind.AbiEncodePacked ||
      callee.callable === CallableKind.Keccak256 ||
      callee.callable === CallableKind.Sha256 ||
      callee.callable === CallableKind.Ripemd160;
    for (const argument of node.arguments) checkEncodable(c, argument, isPacked);
  }
  return callee.returns[0];
}

function checkEncodable(c: Checker, argument: Expression, isPacked: boolean): void {
  const type = c.typeOf(argument);
  if (type.kind === TypeKind.Rational) {
    if (!type.value.isInteger) c.error(6090, argument, "A fraction cannot be encoded.");
    else if (mobileType(type) === undefined) c.error(8009, argument, "No type can hold this number.");
    else if (isPacked && !c.has(Feature.PackedLiterals))
      c.error(7279, argument, "A number has no size of its own, which packed encoding needs.").help(
        `give it a type, as in \`uint256(${excerpt(argument)})\`.`,
      );
  } else if (isPacked && !isSupportedByCoderV1(type, false))
    c.error(9578, argument, `There is no packed encoding of ${describe(type)}.`).help("use `abi.encode`.");
  else if (!fullEncodingType(type, false, c.unit.usesAbiCoderV2))
    c.error(2056, argument, `The ABI cannot encode ${describe(type)}.`).help(coderHelp(type));
}

function checkEncodeCall(c: Checker, node: FunctionCall): void {
  if (node.arguments.length !== 2) {
    c.error(6219, node, "`abi.encodeCall` takes two arguments: a function, and a tuple of its arguments.");
    return;
  }
  const [pointer, tuple] = node.arguments;
  const callee = c.typeOf(pointer);
  if (callee.kind !== TypeKind.Function) {
    c.error(5511, pointer, `The first argument must be a function, not ${describe(callee)}.`);
    return;
  }
  if (callee.callable !== CallableKind.External && callee.callable !== CallableKind.Declaration) {
    c.error(3509, pointer, "The first argument must be an external function of a contract.").help(
      callee.callable === CallableKind.Internal ? "name a public function as `this.f` or `SomeContract.f`." : undefined,
    );
    return;
  }
  const isTuple = c.typeOf(tuple).kind === TypeKind.Tuple;
  if (isTuple && tuple.kind !== NodeKind.TupleExpression) {
    c.error(9062, tuple, "The arguments must be written out here, as in `(a, b)`.");
    return;
  }
  const given = isTuple && tuple.kind === NodeKind.TupleExpression ? tuple.components : [tuple];
  const parameters = callee.parameters.map(outsideCalldata);
  if (given.length !== parameters.length)
    c.error(
      isTuple ? 7788 : 7515,
      node,
      `The function takes ${count(parameters.length, "argument")}, not ${given.length}.`,
    );
  parameters.forEach((parameter, i) => {
    const argument = given[i];
    if (argument && !c.converts(c.typeOf(argument), parameter))
      c.mismatch(5407, argument, argument, c.typeOf(argument), parameter, "that the function takes");
  });
}

export function checkDecode(c: Checker, node: FunctionCall): Type {
  const [data, types] = node.arguments as (Expression | undefined)[];
  if (node.arguments.length !== 2) c.error(5782, node, "`abi.decode` takes two arguments: data, and a tuple of types.");
  if (data && !c.converts(c.typeOf(data), BYTES_MEMORY) && !c.converts(c.typeOf(data), BYTES_CALLDATA))
    c.mismatch(1956, data, data, c.typeOf(data), BYTES_MEMORY, "that `abi.decode` takes");
  if (types === undefined) return EMPTY_TUPLE;
  if (types.kind === NodeKind.TupleExpression)
    return resultType(types.components.map((component) => decodedType(c, component as Expression)));
  c.error(6444, types, "The types to decode must be in parentheses.").help(`write \`(${excerpt(types)})\`.`);
  return EMPTY_TUPLE;
}

function decodedType(c: Checker, name: Expression): Type {
  const named = c.typeOf(name);
  if (named.kind !== TypeKind.TypeType) {
    c.error(1039, name, `A type is needed here, not ${describe(named)}.`);
    return EMPTY_TUPLE;
  }
  // An expression cannot say `address payable`, so every decoded address is one.
  const type = named.actual.kind === TypeKind.Address ? ADDRESS_PAYABLE : inMemory(named.actual);
  if (!fullEncodingType(type, false, c.unit.usesAbiCoderV2))
    c.error(9611, name, `The ABI cannot decode ${describe(type)}.`).help(coderHelp(type));
  if (!fitsLocation(type, DataLocation.Memory)) c.error(6118, name, "This type is too large for memory.");
  return type;
}

function coderHelp(type: Type): string | undefined {
  return fullEncodingType(type, false, true) && CODER_V2_HELP;
}

export function checkConcat(c: Checker, node: FunctionCall, callee: FunctionType): Type {
  const isString = callee.callable === CallableKind.StringConcat;
  if (isString && node.names.length > 0) c.error(4903, node, "`string.concat` takes no named arguments.");
  else checkArguments(c, node, callee);
  for (const argument of node.arguments) {
    const type = c.typeOf(argument);
    if (isString) {
      if (!c.converts(type, STRING_MEMORY))
        c.mismatch(9977, argument, argument, type, STRING_MEMORY, "that `string.concat` takes");
    } else if (type.kind === TypeKind.Rational || !(c.converts(type, BYTES32) || c.converts(type, BYTES_MEMORY)))
      c.error(8015, argument, `\`bytes.concat\` takes \`bytes\` and \`bytesN\`, not ${describe(type)}.`);
  }
  return callee.returns[0];
}

export function checkMetaType(c: Checker, node: FunctionCall): Type {
  if (node.arguments.length !== 1) c.fatal(8885, node, `\`type\` takes one argument, not ${node.arguments.length}.`);
  const named = c.typeOf(node.arguments[0]);
  if (named.kind === TypeKind.TypeType) {
    const { actual } = named;
    const isContract = actual.kind === TypeKind.Contract && !actual.isSuper;
    if (isContract || actual.kind === TypeKind.Integer || actual.kind === TypeKind.Enum)
      return new MagicType(MagicKind.MetaType, actual);
  }
  return c.fatal(
    4259,
    node.arguments[0],
    `\`type\` takes a contract, an integer type or an enum, not ${describe(named)}.`,
  );
}
