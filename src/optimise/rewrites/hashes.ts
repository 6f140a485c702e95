import { CONFIDENCE } from "../../evm/cost";
import type { Emitter } from "../../ir/emitter";
import type { Value } from "../../ir/value";
import { bigIntToBytes, concatBytes } from "../../support/bytes";
import { keccak256Word } from "../../support/keccak";
import { WORD_BYTES } from "../../support/word";

/** Hashing constants takes about this much more gas, and this many fewer bytes, than pushing their hash. */
const HASH_GAS = 50;
const HASH_BYTES = 24;

export function isWorthFolding(gasWeight: number): boolean {
  return HASH_GAS * gasWeight * CONFIDENCE > HASH_BYTES;
}

export function hashOfConstants(words: readonly Value[], to: Emitter): Value {
  return to.value(keccak256Word(concatBytes(words.map(({ word }) => bigIntToBytes(word, WORD_BYTES)))));
}
