/** `new C(…)` */
import { Op, Region } from "../../ir/op";
import type { ContractType } from "../../sema/types";
import type { FunctionCall } from "../../syntax/tree";
import { encodeTuple } from "../abi/encode";
import { evaluate } from "../expressions/evaluate";
import type { Frame } from "../functions/frame";
import { BoundFunction, Item } from "../values/item";
import { evaluateToEncode } from "./external";
import type { Attempt } from "./message";

export function attemptCreation(f: Frame, node: FunctionCall): Attempt {
  const { parameters, returns } = f.model.signatureOfCall(node);
  const contract = returns[0] as ContractType;
  const { value, salt } = BoundFunction.of(evaluate(f, node.expression));
  const args = evaluateToEncode(f, node, parameters);

  const { creation } = f.env.objectsOf(contract.definition);
  const start = f.freePointer();
  const codeSize = f.instruction(Op.DataSize, [], creation);
  f.copy(Op.CodeCopy, start, f.instruction(Op.DataOffset, [], creation), codeSize, Region.Buffer);
  const size = f.add(codeSize, encodeTuple(f, args, f.add(start, codeSize), f.usesCoderV1()));
  const address = salt ? f.emit(Op.Create2, value ?? 0, start, size, salt) : f.emit(Op.Create, value ?? 0, start, size);
  return { success: address, results: () => [new Item(contract, [address])] };
}
