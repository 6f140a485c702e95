/** Reading the parts of arrays and structs that stay in calldata. Each part is validated when it is read. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type Type, TypeKind, calldataBodySize, calldataStride } from "../../sema/types";
import { isDynamicallyEncoded, isValueType } from "../../sema/types";
import type { Code } from "../code";
import { revertIf, revertIfEither } from "../failures";
import { ADDRESS_BITS } from "../memory/allocate";
import { clean } from "../values/cleanup";
import { Item, wordCount } from "../values/item";
import { fromWord } from "../values/words";
import { decodeValue } from "./decode";

/** Who reads, which decides what is checked and what the reverts say. */
export const enum TailChecks {
  Access,
  Encoding,
  /** An access under ABI coder v1, or an old copy to storage, which cleans values rather than validate them. */
  CoderV1,
}

const ACCESS_REASONS = ["Invalid calldata tail offset", "Invalid calldata tail length", "Calldata tail too short"];
const ENCODING_REASONS = [
  "Invalid calldata access offset",
  "Invalid calldata access length",
  "Invalid calldata access stride",
];

/** The element or member whose head is at `head`. Offsets count from `base`. */
export function readCalldata(b: Code, base: Value, head: Value, type: Type, checks: TailChecks): Item {
  if (isValueType(type)) {
    const word = b.emit(Op.CallDataLoad, head);
    if (checks !== TailChecks.CoderV1) return decodeValue(b, word, type);
    return type.kind === TypeKind.Enum
      ? decodeValue(b, word, type, "Enum out of range")
      : fromWord(b, clean(b, word, type), type);
  }
  if (!isDynamicallyEncoded(type)) return new Item(type, [head]);

  const size = calldataBodySize(type);
  const stride = type.kind === TypeKind.Array && type.length === undefined ? calldataStride(type) : 0;
  const reasons = checks === TailChecks.Encoding && b.env.explainsReverts ? ENCODING_REASONS : ACCESS_REASONS;
  const key = `calldata tail ${size} ${stride}${reasons === ACCESS_REASONS ? "" : " to encode"}`;
  const words = b.callHelper(key, [base, head], wordCount(type), (b, base, head) => {
    // The comparisons are signed, as solc's are: an offset may point backwards.
    const end = b.emit(Op.CallDataSize);
    const offset = b.emit(Op.CallDataLoad, head);
    revertIf(b, b.binary(Op.SGt, offset, b.sub(b.sub(end, base), size)), reasons[0]);
    const start = b.add(base, offset);
    if (stride === 0) return [start];
    const length = b.emit(Op.CallDataLoad, start);
    const data = b.add(start, 32);
    const overruns = b.binary(Op.SGt, data, b.sub(end, b.mul(length, stride)));
    revertIfEither(b, b.shr(ADDRESS_BITS, length), reasons[1], overruns, reasons[2]);
    return [data, length];
  });
  return new Item(type, words);
}
