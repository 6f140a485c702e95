import { builtin } from "./builtins";

export function sha256(data: Uint8Array | string): Buffer {
  return builtin("crypto").createHash("sha256").update(data).digest();
}
