import { bytesToBigInt, concatBytes } from "../../support/bytes";

export type Sha256 = (data: Uint8Array) => Uint8Array;

const CHUNK_SIZE = 256 * 1024;
const LINKS_PER_NODE = 174;
const MULTIHASH_SHA256 = Uint8Array.of(0x12, 0x20);
const UNIXFS_FILE = 2;

interface DagNode {
  readonly hash: Uint8Array;
  /** Bytes of the file under this node. */
  readonly fileSize: number;
  /** Bytes of this node and of all those under it, as encoded. */
  readonly treeSize: number;
}

/** The multihash that `ipfs add` gives a file: the root of a balanced tree of UnixFS nodes over its chunks. */
export function ipfsHash(data: Uint8Array, sha256: Sha256): Uint8Array {
  const node = (parts: Uint8Array[], fileSize: number, sizeBelow: number): DagNode => {
    const block = concatBytes(parts);
    return { hash: concatBytes([MULTIHASH_SHA256, sha256(block)]), fileSize, treeSize: block.length + sizeBelow };
  };
  const leaf = (chunk: Uint8Array): DagNode => {
    const content = chunk.length > 0 ? [bytesField(2, [chunk])] : [];
    return node(
      [bytesField(1, [numberField(1, UNIXFS_FILE), ...content, numberField(3, chunk.length)])],
      chunk.length,
      0,
    );
  };
  const parent = (children: DagNode[]): DagNode => {
    const fileSize = children.reduce((sum, child) => sum + child.fileSize, 0);
    const sizeBelow = children.reduce((sum, child) => sum + child.treeSize, 0);
    const links = children.map((child) =>
      bytesField(2, [bytesField(1, [child.hash]), bytesField(2, []), numberField(3, child.treeSize)]),
    );
    const sizes = children.map((child) => numberField(4, child.fileSize));
    const file = bytesField(1, [numberField(1, UNIXFS_FILE), numberField(3, fileSize), ...sizes]);
    return node([...links, file], fileSize, sizeBelow);
  };

  let level = inGroups(Math.max(data.length, 1), CHUNK_SIZE, (start, end) => leaf(data.subarray(start, end)));
  while (level.length > 1) {
    const below = level;
    level = inGroups(below.length, LINKS_PER_NODE, (start, end) => parent(below.slice(start, end)));
  }
  return level[0].hash;
}

/** The `Qm…` form of a multihash. It never begins with a zero byte, which Base58 would have to spell out. */
export function base58(multihash: Uint8Array): string {
  const digits = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  let text = "";
  for (let rest = bytesToBigInt(multihash); rest > 0n; rest /= 58n) text = digits[Number(rest % 58n)] + text;
  return text;
}

function inGroups(length: number, size: number, make: (start: number, end: number) => DagNode): DagNode[] {
  const nodes: DagNode[] = [];
  for (let start = 0; start < length; start += size) nodes.push(make(start, start + size));
  return nodes;
}

// The two kinds of Protocol Buffers field that the nodes use.

function numberField(tag: number, value: number): Uint8Array {
  return varintAfter(tag << 3, value);
}

function bytesField(tag: number, parts: Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return concatBytes([varintAfter((tag << 3) | 2, length), ...parts]);
}

function varintAfter(key: number, value: number): Uint8Array {
  const bytes = [key];
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return new Uint8Array(bytes);
}
