/** The hashes and low-level calls of Solidity 0.4, which took any arguments. */
import {
  ArrayKind,
  BYTES4,
  CallableKind,
  isDynamicallyEncoded,
  mobileType,
  storageBytes,
  type Type,
  TypeKind,
} from "../../../sema/types";
import { isLowLevel } from "../../../sema/typing/calls";
import type { Span } from "../../../source/span";
import { Token } from "../../../syntax/token";
import { type Expression, type FunctionCall, NodeKind } from "../../../syntax/tree";
import type { Part } from "../../edits";
import { spanOf } from "../../layout";
import { argumentText } from "../code";
import { hoistCall, isDiscarded, statementLedBy } from "../evaluation";
import type { Pass } from "../pass";
import { spell } from "../spelling";
import { optionsOf } from "./call-options";
import { convertTo } from "./conversions";

const HASHES = [CallableKind.Keccak256, CallableKind.Sha256, CallableKind.Ripemd160];

/** `keccak256(a, 1)` → `keccak256(abi.encodePacked(a, uint8(1)))`; `x.call(s, a)` → `x.call(abi.encodeWithSelector(s, a))`. */
export function packArguments(pass: Pass): void {
  const { model, edits } = pass;
  for (const call of pass.all(NodeKind.FunctionCall)) {
    const callable = pass.functionAt(call.expression)?.callable;
    if (callable === undefined) continue;
    const isHash = HASHES.includes(callable);
    const types = call.arguments.map((argument) => model.typeOf(argument));
    if ((isHash || isLowLevel(callable)) && !(types.length === 1 && isBytes(types[0]))) {
      if (types.length === 0) edits.insert(call.file, call.end - 1, '""');
      else if (isHash) edits.wrap(argumentsSpan(call), "abi.encodePacked(", ")");
      else encodeCallData(pass, call, types);
    }
    if (!isHash && callable !== CallableKind.AbiEncodePacked) continue;
    types.forEach((type, i) => {
      if (type.kind === TypeKind.Rational)
        edits.wrap(call.arguments[i], `${spell(pass, mobileType(type)!, call)}(`, ")");
    });
  }
}

function isBytes(type: Type): boolean {
  return type.kind === TypeKind.StringLiteral || (type.kind === TypeKind.Array && type.arrayKind === ArrayKind.Bytes);
}

function argumentsSpan(call: FunctionCall): Span {
  return spanOf(call, call.arguments[0].start, call.arguments.at(-1)!.end);
}

/** A first argument of four bytes was the selector, and each other one was padded to whole words. */
function encodeCallData(pass: Pass, call: FunctionCall, types: readonly Type[]): void {
  const first = mobileType(types[0])!;
  const hasSelector =
    (first.kind === TypeKind.FixedBytes || first.kind === TypeKind.Integer) && storageBytes(first) === 4;
  const isLoneString = types.length === 1 && first.kind === TypeKind.Array && first.arrayKind === ArrayKind.String;
  const encoder = isLoneString ? "bytes" : hasSelector ? "abi.encodeWithSelector" : "abi.encode";
  pass.edits.wrap(argumentsSpan(call), `${encoder}(`, ")");
  if (hasSelector && first !== BYTES4) convertTo(pass, call.arguments[0], BYTES4);
  if (!isLoneString && types.some((type) => isDynamicallyEncoded(mobileType(type)!)))
    pass.note(
      call,
      "This call sent its strings and arrays without offsets or lengths, and now encodes them as the ABI says.",
      "check which of the two the receiver expects.",
    );
}

/** `require(x.call(d))` → `(bool success, ) = x.call(d); require(success)`. */
export function takeCallResults(pass: Pass): void {
  const { edits } = pass;
  for (const call of pass.all(NodeKind.FunctionCall)) {
    const callable = pass.functionAt(call.expression)?.callable;
    if (callable === undefined || !isLowLevel(callable) || isDiscarded(pass, call)) continue;
    const parent = pass.parentOf(call);
    const statement = statementLedBy(pass, call);
    if (parent.kind === NodeKind.VariableDeclarationStatement && parent.declarations.length === 1) {
      edits.wrap(parent.declarations[0]!, "(", ", )");
    } else if (parent.kind === NodeKind.Assignment && parent.operator === Token.Assign && isDiscarded(pass, parent)) {
      edits.wrap(parent.leftHandSide, "(", ", )");
    } else if (statement) {
      const name = pass.freshName("success", pass.routineOf(call));
      hoistCall(pass, call, statement, `(bool ${name}, ) = `, [name]);
    } else {
      callThroughHelper(pass, call);
    }
  }
}

function callThroughHelper(pass: Pass, call: FunctionCall): void {
  const { callee, options } = optionsOf(pass, call.expression);
  if (callee.kind !== NodeKind.MemberAccess) return;
  const names = [...options.keys()];
  const parameters = ["address target", ...names.map((name) => `uint256 ${name}`), "bytes memory data"].join(", ");
  const body = `(success, ) = target.${callee.memberName}${names.map((name) => `.${name}(${name})`).join("")}(data);`;
  const helper = pass.helper(
    call,
    `${callee.memberName}Succeeds`,
    `(${parameters}) private returns (bool success) {\n\t${body}\n}`,
  );
  const values: Expression[] = [callee.expression, ...options.values()];
  const data: Part = call.arguments.length > 0 ? argumentText(call) : '""';
  pass.edits.replace(call, `${helper}(`, ...values.flatMap((value) => [value, ", "]), data, ")");
}
