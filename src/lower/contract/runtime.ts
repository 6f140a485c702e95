/** The entry of deployed code: it picks the function that a call selects. */
import { IrFunction } from "../../ir/function";
import type { IrObject } from "../../ir/object";
import { Address, Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ContractInfo, ExternalFunction } from "../../sema/contracts/contract-info";
import { ContractKind, StateMutability } from "../../syntax/tree";
import { revert, revertIf } from "../failures";
import type { Frame } from "../functions/frame";
import { checksValueOnce, entryOf, refuseValue } from "./entry";
import type { CodeScope } from "./scope";

export function lowerRuntime(scope: CodeScope, object: IrObject): void {
  const { contract, env } = scope;
  const { definition } = contract;
  object.beginsWithOwnAddress = contract.externalFunctions.some((each) => needsDelegateCall(contract, each));
  object.entry = new IrFunction(object.name, object.beginsWithOwnAddress ? 1 : 0, 0, env.constants, definition);
  object.trailer = env.settings.trailerOf(definition);

  const f = scope.privateFrame(object.entry);
  f.mstore(Address.FreePointer, f.emit(Op.MemoryStart));
  if (checksValueOnce(scope) && !onlyReverts(f)) refuseValue(f);
  dispatch(f, contract);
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

function dispatch(f: Frame, contract: ContractInfo): void {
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
      if (needsDelegateCall(contract, each)) refuseDirectCall(f, f.fn.params[0]);
      f.invokeLast(entryOf(f.scope, each.declaration), []);
    });
    f.span = contract.definition;
  }
  f.enter(unknown);
  callDefault(f, contract);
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

function callDefault(f: Frame, { receive, fallback }: ContractInfo): void {
  if (receive !== undefined)
    f.ifThen(f.isZero(f.emit(Op.CallDataSize)), () => f.invokeLast(entryOf(f.scope, receive), []));
  if (fallback !== undefined) f.invokeLast(entryOf(f.scope, fallback), []);
  else if (receive !== undefined) revert(f, "Unknown signature and no fallback defined");
  else revert(f, "Contract does not have fallback nor receive functions");
}
