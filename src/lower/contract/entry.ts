/** What stands between the dispatcher and a function: the check of the value, the decoder and the encoder. */
import { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { BYTES_CALLDATA, DataLocation, type FunctionType, TypeKind, isByteArray } from "../../sema/types";
import { ContractKind, FunctionKind, type FunctionDefinition, NodeKind } from "../../syntax/tree";
import { StateMutability, type VariableDeclaration } from "../../syntax/tree";
import { Room, encodeToBuffer } from "../abi/buffers";
import { decodeParameters } from "../abi/decode";
import { toEncodable } from "../abi/encode";
import { Source } from "../abi/source";
import { callDirectly } from "../calls/internal";
import type { Code } from "../code";
import { revertIf } from "../failures";
import type { Frame } from "../functions/frame";
import { claimUpTo } from "../memory/allocate";
import { dataStart, lengthOf } from "../values/aggregates";
import { fillsWord } from "../values/cleanup";
import { Item } from "../values/item";
import { outline } from "../values/outline";
import { readThroughGetter } from "./getter";
import { type CodeScope, Role } from "./scope";

/** How the dispatcher goes on once it has picked a function. It leaves the current block. */
export type EntryCall = (f: Frame, declaration: FunctionDefinition | VariableDeclaration) => void;

/** Calls the entry that takes nothing and ends the message call. */
export const endInEntry: EntryCall = (f, declaration) => f.invokeLast(entryOf(f.scope, declaration, Role.Entry), []);

/** It gives the start and size of the return data, which later allocations leave alone. */
export function returningEntryOf(scope: CodeScope, declaration: FunctionDefinition | VariableDeclaration): IrFunction {
  return entryOf(scope, declaration, Role.ReturningEntry);
}

function entryOf(scope: CodeScope, declaration: FunctionDefinition | VariableDeclaration, role: Role): IrFunction {
  const name = `external_${declaration.name || "default"}`;
  const returns = role === Role.ReturningEntry;
  const create = (): IrFunction => new IrFunction(name, 0, returns ? 2 : 0, scope.env.constants, declaration);
  return scope.variantOf(declaration, role, create, (f) => lowerEntry(f, declaration, returns)).fn;
}

/** Whether the object's entry refuses Ether for all functions, since none is payable. */
export function checksValueOnce({ contract, env }: CodeScope): boolean {
  // Under the IR meaning, a call that selects nothing gives another reason.
  if (contract.definition.contractKind === ContractKind.Library || (env.explainsReverts && env.settings.viaIR))
    return false;
  if (contract.receive !== undefined || contract.fallback?.stateMutability === StateMutability.Payable) return false;
  return contract.externalFunctions.every(({ type }) => type.mutability !== StateMutability.Payable);
}

/** A library sees the value of its caller's call, and cannot refuse it. */
function entriesCheckValue(scope: CodeScope): boolean {
  return (scope.entriesCheckValue ??=
    scope.contract.definition.contractKind !== ContractKind.Library && !checksValueOnce(scope));
}

export function refuseValue(b: Code): void {
  revertIf(b, b.emit(Op.CallValue), "Ether sent to non-payable function");
}

function lowerEntry(f: Frame, declaration: FunctionDefinition | VariableDeclaration, returns: boolean): void {
  const type = f.model.functionTypeOf(declaration);
  if (type.mutability !== StateMutability.Payable && f.ask(entriesCheckValue)) refuseValue(f);
  const isFunction = declaration.kind === NodeKind.FunctionDefinition;
  if (isFunction && declaration.functionKind !== FunctionKind.Function)
    return lowerDefault(f, declaration, type, returns);

  const coderV1 = f.ask(({ contract, env }) => env.usesCoderV1(contract.definition));
  const args = decodeParameters(f, type.parameters, new Source(f, null, false, coderV1));
  const results = isFunction ? callDirectly(f, declaration, args) : readThroughGetter(f, declaration, args);
  const encodable = results.map((result, i) => toEncodable(f, result, type.returns[i]));
  if (returns) handBackEncoded(f, encodable, coderV1);
  else returnEncoded(f, encodable, coderV1);
}

/** A receive or fallback function. The latter may take the calldata and give the return data, both as they are. */
function lowerDefault(f: Frame, declaration: FunctionDefinition, { parameters }: FunctionType, returns: boolean): void {
  const args = parameters.map(() => new Item(BYTES_CALLDATA, [f.value(0), f.emit(Op.CallDataSize)]));
  const [output] = callDirectly(f, declaration, args);
  if (returns) f.ret(output === undefined ? [0, 0] : [dataStart(f, output), lengthOf(f, output)]);
  else if (output === undefined) f.exit(Op.Stop);
  else f.exit(Op.Return, dataStart(f, output), lengthOf(f, output));
}

function handBackEncoded(b: Code, results: Item[], coderV1: boolean): void {
  if (results.length === 0) return b.ret([0, 0]);
  const data = outline(b, coderV1 ? "keep v1" : "keep", results, [], 2, (b, results) => {
    const { start, size } = encodeToBuffer(b, null, results, Room.None, coderV1);
    claimUpTo(b, b.add(start, size));
    return [start, size];
  });
  b.ret(data);
}

function returnEncoded(b: Code, results: Item[], coderV1: boolean): void {
  if (results.length === 0) return b.exit(Op.Stop);
  const inPlace = results.length === 1 && !b.env.isMemoryWatched && isEncodedInMemory(results[0]);
  const finish = (b: Code, results: Item[]): void => {
    if (inPlace) return returnInPlace(b, results[0]);
    const { start, size } = encodeToBuffer(b, null, results, Room.Reserved, coderV1);
    b.exit(Op.Return, start, size);
  };
  if (results.length === 1 && results[0].type.kind < TypeKind.Function) return finish(b, results);
  outline(b, inPlace ? "return in place" : coderV1 ? "return v1" : "return", results, [], 0, finish);
  b.exit(Op.Unreachable);
}

/** Whether its layout in memory is its encoding, but for an offset before it and padding after it. */
function isEncodedInMemory({ type }: Item): boolean {
  if (type.kind !== TypeKind.Array && type.kind !== TypeKind.Struct) return false;
  if (type.location !== DataLocation.Memory) return false;
  return type.kind === TypeKind.Struct
    ? type.shape.memberTypes.every(fillsWord)
    : isByteArray(type) || fillsWord(type.base);
}

/** The call ends here, so the object's neighbours may be overwritten. */
function returnInPlace(b: Code, object: Item): void {
  const { type, word } = object;
  if (type.kind === TypeKind.Struct) return b.exit(Op.Return, word, 32 * type.shape.memberTypes.length);
  const length = lengthOf(b, object);
  if (length.op === Op.Const) return b.exit(Op.Return, word, b.shl(5, length));
  const isBytes = isByteArray(type);

  const size = isBytes ? b.padded(b.add(length, 64)) : b.add(b.shl(5, length), 64);
  const start = b.sub(word, 32);
  b.mstore(start, 32);
  // This comes last: after the empty string of the zero slot lies memory that the back end may be using.
  if (isBytes) b.mstore(b.add(b.add(start, length), 64), 0);
  b.exit(Op.Return, start, size);
}
