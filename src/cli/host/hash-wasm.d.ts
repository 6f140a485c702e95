/** The package's main entry holds every algorithm it has; these hold one each. */
declare module "hash-wasm/dist/keccak.umd.min.js" {
  export { createKeccak } from "hash-wasm";
}

declare module "hash-wasm/dist/sha256.umd.min.js" {
  export { createSHA256 } from "hash-wasm";
}
