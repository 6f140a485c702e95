/** The global functions that need no file of their own. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { ADDRESS, BYTES32, CallableKind, type FunctionType, TypeKind, UINT256 } from "../../sema/types";
import { Feature } from "../../source/language";
import { bigIntToBytes } from "../../support/bytes";
import { keccak256Word } from "../../support/keccak";
import { MAX_WORD } from "../../support/word";
import type { FunctionCall } from "../../syntax/tree";
import { evaluate, evaluateWord } from "../expressions/evaluate";
import { Panic, panicIf } from "../failures";
import type { Frame } from "../functions/frame";
import { convert } from "../values/convert";
import { BoundFunction, Item, NOTHING } from "../values/item";
import { evaluatePrecompile } from "./bare";
import { evaluateHash } from "./encodings";

export function evaluateBuiltinCall(f: Frame, node: FunctionCall, callee: FunctionType): Item {
  const type = f.model.typeOf(node);
  const args = node.arguments;
  const word = (value: Value): Item => new Item(type, [value]);
  switch (callee.callable) {
    case CallableKind.Keccak256:
      return word(evaluateHash(f, node));
    case CallableKind.Wrap:
    case CallableKind.Unwrap:
      return convert(f, convert(f, evaluate(f, args[0]), callee.parameters[0]), type);
    case CallableKind.Sha256:
    case CallableKind.Ripemd160:
    case CallableKind.EcRecover:
      return word(evaluatePrecompile(f, node, callee));
    case CallableKind.AddMod:
      return word(modular(f, Op.AddMod, node));
    case CallableKind.MulMod:
      return word(modular(f, Op.MulMod, node));
    case CallableKind.Erc7201:
      return word(namespaceSlot(f, evaluateHash(f, node)));
    case CallableKind.BlockHash:
      return word(f.emit(Op.BlockHash, evaluateWord(f, args[0], UINT256)));
    case CallableKind.BlobHash:
      return word(f.emit(Op.BlobHash, evaluateWord(f, args[0], UINT256)));
    case CallableKind.GasLeft:
      return word(f.emit(Op.Gas));
    case CallableKind.SelfDestruct:
      f.exit(Op.SelfDestruct, evaluateWord(f, args[0], ADDRESS));
      return NOTHING;
    case CallableKind.SetGas:
    case CallableKind.SetValue: {
      const bound = BoundFunction.of(BoundFunction.of(evaluate(f, node.expression)).self!, type as FunctionType);
      bound[callee.callable === CallableKind.SetGas ? "gas" : "value"] = evaluateWord(f, args[0], UINT256);
      return bound;
    }
    case CallableKind.Log:
      lowerLog(f, node);
      return NOTHING;
    case CallableKind.MetaType:
      return new Item(type);
    default:
      // An error that is made, but not given to `revert` or `require`.
      for (const argument of args) evaluate(f, argument);
      return new Item(type);
  }
}

/** `log0` to `log4`. Their data is packed, which without coder v2 leaves a string literal as long as it is. */
function lowerLog(f: Frame, node: FunctionCall): void {
  const [data, ...topics] = node.arguments
    .toReversed()
    .map((argument) => evaluateWord(f, argument, BYTES32))
    .reverse();
  const type = f.model.typeOf(node.arguments[0]);
  const packsWithCoderV1 = f.usesCoderV1() || !f.env.has(Feature.PackingInCoderV2);
  const size = packsWithCoderV1 && type.kind === TypeKind.StringLiteral ? type.value.length : 32;
  const start = f.env.isMemoryWatched ? f.freePointer() : 0;
  f.mstore(start, data);
  f.emit(Op.Log0 + topics.length, start, size, ...topics);
}

function modular(f: Frame, op: Op, node: FunctionCall): Value {
  const operand = (index: number): Value => evaluateWord(f, node.arguments[index], UINT256);
  const checked = (modulus: Value): Value => {
    panicIf(f, f.isZero(modulus), Panic.DivisionByZero);
    return modulus;
  };
  if (!f.env.meaning.evaluatesRightToLeft) return f.emit(op, operand(0), operand(1), checked(operand(2)));
  const modulus = checked(operand(2));
  const second = operand(1);
  return f.emit(op, operand(0), second, modulus);
}

/** The slot that ERC-7201 gives to the namespace with this hash. */
function namespaceSlot(f: Frame, hash: Value): Value {
  const before = f.sub(hash, 1);
  const slot = before.op === Op.Const ? keccak256Word(bigIntToBytes(before.word, 32)) : f.emit(Op.ArraySlot, before);
  return f.and(slot, MAX_WORD - 0xffn);
}
