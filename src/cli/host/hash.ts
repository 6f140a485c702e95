import { createKeccak } from "hash-wasm/dist/keccak.umd.min.js";
import { createSHA256 } from "hash-wasm/dist/sha256.umd.min.js";
import type { CompileOptions } from "../../driver/options";
import { builtin } from "./builtins";

export function sha256(data: Uint8Array | string): Buffer {
  return builtin("crypto").createHash("sha256").update(data).digest();
}

/**
 * The compiler's hashes in WebAssembly, which starts sooner than Node's `crypto` loads, and is at full speed long
 * before JavaScript is. Under `--jitless` there is none, and the compiler uses its own.
 */
export async function fastHashes(): Promise<Pick<CompileOptions, "keccak256" | "sha256">> {
  if (!("WebAssembly" in globalThis)) return {};
  const [keccak, sha] = await Promise.all([createKeccak(256), createSHA256()]);
  return {
    keccak256: (data) => keccak.init().update(data).digest("hex"),
    sha256: (data) => sha.init().update(data).digest("binary"),
  };
}
