import { Fork } from "../../evm/forks";
import type { Block } from "../../ir/function";
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { CallableKind, STRING_MEMORY, UINT256 } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import type { FunctionCall, TryCatchClause, TryStatement } from "../../syntax/tree";
import { attemptCreation } from "../calls/creation";
import { attemptExternalCall } from "../calls/external";
import type { Code } from "../code";
import { ERROR_SELECTOR, PANIC_SELECTOR, forwardRevert } from "../failures";
import { ADDRESS_BITS, claimUpTo, returnData } from "../memory/allocate";
import { Item } from "../values/item";
import type { Frame } from "./frame";
import { lowerBlock } from "./statements";

export function lowerTry(f: Frame, node: TryStatement): void {
  const call = withoutParentheses(node.externalCall) as FunctionCall;
  f.span = call;
  const isCreation = f.model.signatureOfCall(call).callable === CallableKind.Creation;
  const attempt = isCreation ? attemptCreation(f, call) : attemptExternalCall(f, call);
  f.span = node;
  const [onSuccess, ...catches] = node.clauses;
  const succeeded = f.newBlock();
  const failed = f.newBlock();
  const end = f.newBlock();
  const runClause = (clause: TryCatchClause, values: readonly Item[]): void => {
    clause.parameters?.parameters.forEach((parameter, i) => f.declare(parameter, values[i]));
    lowerBlock(f, clause.block);
    f.jump(end);
  };
  f.branch(attempt.success, succeeded, failed);
  f.enter(succeeded);
  runClause(onSuccess, attempt.results());
  f.enter(failed);
  lowerCatches(f, catches, runClause);
  f.enter(end);
}

function lowerCatches(
  f: Frame,
  clauses: TryCatchClause[],
  run: (clause: TryCatchClause, values: Item[]) => void,
): void {
  const named = (name: string): TryCatchClause | undefined => clauses.find(({ errorName }) => errorName === name);
  const onError = named("Error");
  const onPanic = named("Panic");
  const onOther = named("");
  const selector = (onError ?? onPanic) && f.targets(Fork.Byzantium) ? caughtSelector(f) : undefined;
  if (onError !== undefined && selector !== undefined) {
    const [message] = f.callHelper("caught message", [selector], 1, caughtMessage);
    f.ifThen(message, () => run(onError, [new Item(STRING_MEMORY, [message])]));
  }
  if (onPanic !== undefined && selector !== undefined) {
    const other = f.newBlock();
    requireReturnData(f, selector, PANIC_SELECTOR, 36, other);
    f.copy(Op.ReturnDataCopy, 0, 4, 32);
    run(onPanic, [new Item(UINT256, [f.mload(0)])]);
    f.enter(other);
  }
  if (onOther === undefined) forwardRevert(f);
  else run(onOther, onOther.parameters?.parameters.length ? [returnData(f)] : []);
}

/** The first four bytes of the return data, or 0. As in solc, they pass through the start of the scratch space. */
function caughtSelector(b: Code): Value {
  const selector = b.variable(0);
  b.ifThen(b.gt(b.emit(Op.ReturnDataSize), 3), () => {
    b.copy(Op.ReturnDataCopy, 0, 0, 4);
    b.write(selector, b.shr(224, b.mload(0)));
  });
  return b.read(selector);
}

/** Goes on only if the return data has the expected selector and at least this size. */
function requireReturnData(b: Code, selector: Value, expected: number, size: number, otherwise: Block): void {
  leaveIf(b, b.or(b.notEqual(selector, expected), b.lt(b.emit(Op.ReturnDataSize), size)), otherwise);
}

function leaveIf(b: Code, condition: Value, target: Block): void {
  const next = b.newBlock();
  b.branch(condition, target, next);
  b.enter(next);
}

/** The string of a well-formed `Error(string)` in the return data; otherwise 0. */
function caughtMessage(b: Code, selector: Value): number[] {
  const malformed = b.newBlock();
  requireReturnData(b, selector, ERROR_SELECTOR, 68, malformed);
  const start = b.freePointer();
  const size = b.sub(b.emit(Op.ReturnDataSize), 4);
  b.copy(Op.ReturnDataCopy, start, 4, size, Region.Any);
  const offset = b.mload(start);
  leaveIf(b, b.gt(offset, b.sub(size, 32)), malformed);
  const message = b.add(start, offset);
  const length = b.mload(message);
  const used = b.add(b.add(offset, 32), length);
  leaveIf(b, b.or(b.shr(ADDRESS_BITS, length), b.gt(used, size)), malformed);
  claimUpTo(b, b.add(start, b.padded(used)));
  b.ret([message]);
  b.enter(malformed);
  return [0];
}
