import { Fork } from "./forks";

const CODE_SIZE_LIMIT = 24_576;

/** The most bytes of code that a contract may have once it is deployed (EIP-170). */
export function codeSizeLimit(fork: Fork): number {
  return fork >= Fork.SpuriousDragon ? CODE_SIZE_LIMIT : Infinity;
}

/** The most bytes that a creation may run, with the constructor's arguments (EIP-3860). */
export function initcodeSizeLimit(fork: Fork): number {
  return fork >= Fork.Shanghai ? 2 * CODE_SIZE_LIMIT : Infinity;
}
