/** The entry of deployed code: it picks the function that a call selects. */
import { IrFunction } from "../../ir/function";
import type { IrObject } from "../../ir/object";
import { Address, Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ContractInfo, ExternalFunction } from "../../sema/contracts/contract-info";
import { ContractKind, StateMutability } from "../../syntax/tree";
import { revert, revertIf } from "../failures";
import type { Frame } from "../functions/frame";
import { runContractModifiers } from "./contract-modifiers";
import { checksValueOnce, endInEntry, type EntryCall, refuseValue } from "./entry";
import type { CodeScope } from "./scope";

export function lowerRuntime(scope: CodeScope, object: IrObject): void {
  const { contract, env } = scope;
  const { definition } = contract;
  object.beginsWithOwnAddress = contract.externalFunctions.some((each) => needsDelegateCall(contract, each));
  object.entry = new IrFunction(object.name, object.beginsWithOwnAddress ? 1 : 0, 0, env.constants, definition);
  object.trailer = env.settings.trailerOf(definition);

  const f = scope.privateFrame(object.entry);
  f.mstore(Address.FreePointer, f.emit(Op.MemoryStart));
  const modifiers = contract.contractModifiers;
  if (modifiers.length === 0) {
    dispatch(f, endInEntry, f.fn.params[0]);
  } else {
    if (object.beginsWithOwnAddress) protectLibrary(f, f.fn.params[0]);
    runContractModifiers(f, modifiers, dispatch);
  }
  f.finish();
  scope.buildFunctions();
}

function onlyReverts({ scope: { contract }, env }: Frame): boolean {
  return contract.externalFunctions.length === 0 && contract.fallback === undefined && !env.explainsReverts;
}

/** A library's own storage must stay empty, so it refuses direct calls to functions that may write. */
function needsDelegateCall(contract: ContractInfo, { type }: ExternalFunction): boolean {
  return contract.definition.contractKind === ContractKind.Library && type.mutability > StateMutability.View;
}

/** Makes the check that the dispatcher otherwise would, ahead of a library's contract modifiers. */
function protectLibrary(f: Frame, ownAddress: Value): void {
  const { contract } = f.scope;
  const writers = contract.externalFunctions.filter((each) => needsDelegateCall(contract, each));
  f.ifThen(f.gt(f.emit(Op.CallDataSize), 3), () => {
    const selector = f.shr(224, f.emit(Op.CallDataLoad, 0));
    const selectsWriter = writers.reduce((any, each) => f.or(any, f.eq(selector, each.selector)), f.value(0));
    f.ifThen(selectsWriter, () => refuseDirectCall(f, ownAddress));
  });
}

/** @param ownAddress That of a library whose functions are still to be protected from direct calls. */
function dispatch(f: Frame, callEntry: EntryCall, ownAddress?: Value): void {
  const { contract } = f.scope;
  if (checksValueOnce(f.scope) && !onlyReverts(f)) refuseValue(f);
  // A plain transfer may have only 2,300 gas, so it does not wait for the search.
  const { receive } = contract;
  if (receive !== undefined) f.ifThen(f.isZero(f.emit(Op.CallDataSize)), () => callEntry(f, receive));
  const functions = contract.externalFunctions.toSorted((a, b) => a.selector - b.selector);
  const unknown = f.newBlock();
  if (functions.length > 0) {
    if (functions.some((each) => mayMatchShortData(f, each))) {
      const long = f.newBlock();
      f.branch(f.lt(f.emit(Op.CallDataSize), 4), unknown, long);
      f.enter(long);
    }
    const blocks = functions.map(() => f.newBlock());
    const selectors = functions.map(({ selector }) => BigInt(selector));
    f.switch(f.shr(224, f.emit(Op.CallDataLoad, 0)), selectors, blocks, unknown);
    functions.forEach((each, i) => {
      f.enter(blocks[i]);
      f.span = each.declaration;
      if (ownAddress && needsDelegateCall(contract, each)) refuseDirectCall(f, ownAddress);
      callEntry(f, each.declaration);
    });
    f.span = contract.definition;
  }
  f.enter(unknown);
  callDefault(f, contract, callEntry);
}

/** Calldata of under four bytes reads as a selector that ends in a zero byte. */
function mayMatchShortData({ scope: { contract }, env }: Frame, { selector, type }: ExternalFunction): boolean {
  if ((selector & 0xff) !== 0) return false;
  const hasDefault = contract.fallback !== undefined || contract.receive !== undefined;
  // The decoder of a function with parameters rejects such data, just as a contract with no default function does.
  return hasDefault || type.parameters.length === 0 || env.explainsReverts || env.usesCoderV1(contract.definition);
}

function refuseDirectCall(f: Frame, ownAddress: Value): void {
  revertIf(f, f.eq(ownAddress, f.emit(Op.Address)), "Non-view function of library called without DELEGATECALL");
}

function callDefault(f: Frame, { receive, fallback }: ContractInfo, callEntry: EntryCall): void {
  if (fallback !== undefined) callEntry(f, fallback);
  else if (receive !== undefined) revert(f, "Unknown signature and no fallback defined");
  else revert(f, "Contract does not have fallback nor receive functions");
}
