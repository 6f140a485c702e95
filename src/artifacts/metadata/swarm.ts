import { concatBytes } from "../../support/bytes";
import { keccak256 } from "../../support/keccak";

const CHUNK_SIZE = 4096;
const HASH_SIZE = 32;
const BRANCHES = CHUNK_SIZE / HASH_SIZE;

/** Swarm's address of a file (`bzzr1`): a tree of 4 KiB chunks, each hashed as a binary Merkle tree. */
export function swarmHash(data: Uint8Array): Uint8Array {
  return data.length === 0 ? new Uint8Array(HASH_SIZE) : treeHash(data, false);
}

/** Below the second level, even a span of exactly one chunk gets a parent of its own. */
function treeHash(data: Uint8Array, needsParent: boolean): Uint8Array {
  const chunk = new Uint8Array(CHUNK_SIZE);
  if (data.length < CHUNK_SIZE || (data.length === CHUNK_SIZE && !needsParent)) chunk.set(data);
  else {
    let span = CHUNK_SIZE;
    while (span * BRANCHES < data.length) span *= BRANCHES;
    for (let child = 0; child * span < data.length; child++)
      chunk.set(treeHash(data.subarray(child * span, (child + 1) * span), span > CHUNK_SIZE), child * HASH_SIZE);
  }
  const length = new Uint8Array(8);
  new DataView(length.buffer).setBigUint64(0, BigInt(data.length), true);
  return keccak256(concatBytes([length, merkleRoot(chunk)]));
}

/** Overwrites the chunk. */
function merkleRoot(chunk: Uint8Array): Uint8Array {
  for (let size = CHUNK_SIZE; size > HASH_SIZE; size /= 2)
    for (let pair = 0; pair < size; pair += 2 * HASH_SIZE)
      chunk.set(keccak256(chunk.subarray(pair, pair + 2 * HASH_SIZE)), pair / 2);
  return chunk.subarray(0, HASH_SIZE);
}
