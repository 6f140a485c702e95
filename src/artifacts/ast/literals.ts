import { byteArray, firstInvalidUtf8, fromUtf8 } from "../../source/utf8";
import { toHex } from "../../support/bytes";

export function hexValue(bytes: string): string {
  return toHex(byteArray(bytes));
}

/** JSON holds only Unicode text, so other bytes have no `value`. */
export function textValue(bytes: string): string | undefined {
  return firstInvalidUtf8(bytes) < 0 ? fromUtf8(bytes) : undefined;
}
