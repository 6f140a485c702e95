/** Says what the bytes of a contract's code are spent on, in terms that its author can act on. */
import type { Bytecode } from "../../backend/bytecode";
import type { IrObject } from "../../ir/object";
import type { Model } from "../../sema/model";
import { toHex } from "../../support/bytes";
import { compareText } from "../../support/order";
import { type ContractDefinition, NodeKind } from "../../syntax/tree";
import { attribute } from "./attribution";
import { declarationAt, distinctNames } from "./declarations";

export const enum PartKind {
  /** A function, modifier, getter or initial value, with the helpers that it alone uses. */
  Declaration,
  /** The code of another contract. */
  Embedded,
  Data,
  /** What the compiler adds. Its name is in parentheses. */
  Overhead,
}

export interface Part {
  readonly kind: PartKind;
  readonly name: string;
  readonly size: number;
}

/** What helpers are for, by words of the names that lowering gives them. The first match decides. */
const HELPER_TOPICS: readonly (readonly [name: RegExp, topic: string])[] = [
  [/^(revert|panic|invalid|forward_revert)/, "reverts"],
  [/^emit/, "events"],
  [/^(decode|adopt|calldata|return_data)/, "ABI decoding"],
  [/^(encode|pack|return|keep|new_)/, "ABI encoding"],
  [/^(load|store|old_store|clear|push|pop|resize|mapping)|stored|storage/, "storage access"],
];

const PREVIEW_BYTES = 16;

/** The parts of a contract's creation code or deployed code, largest first. They add up to its size. */
export function partsOf(model: Model, contract: ContractDefinition, code: Bytecode, isCreation: boolean): Part[] {
  const parts: Part[] = [];
  const overhead = new Map<string, number>();
  const addOverhead = (name: string, size: number): unknown => overhead.set(name, (overhead.get(name) ?? 0) + size);
  const entryName = isCreation ? "deployment" : "dispatcher";

  const { byDeclaration, byHelper } = attribute(code, (span) => declarationAt(model, span));
  const declarations = [...byDeclaration.keys()];
  distinctNames(model, declarations).forEach((name, i) => {
    const size = byDeclaration.get(declarations[i])!;
    if (declarations[i].kind === NodeKind.ContractDefinition) addOverhead(entryName, size);
    else parts.push({ kind: PartKind.Declaration, name, size });
  });
  for (const [helper, size] of byHelper)
    addOverhead(`shared ${HELPER_TOPICS.find(([name]) => name.test(helper))?.[1] ?? "helpers"}`, size);

  const embedded: [object: IrObject, size: number][] = [];
  for (const { segment, offset, size } of code.segments) {
    if (segment.kind !== "object")
      parts.push({ kind: PartKind.Data, name: `data ${preview(code.bytes.subarray(offset, offset + size))}`, size });
    else if (segment.entry.span === contract) addOverhead("deployed code", size);
    else embedded.push([segment, size]);
  }
  parts.push(...embeddedParts(model, embedded));

  // An `INVALID` parts the instructions from whatever follows them.
  const rest = code.segments.reduce((left, { size }) => left - size, code.bytes.length - code.codeSize);
  if (rest > 0) addOverhead(entryName, 1);
  if (rest > 1) addOverhead("metadata", rest - 1);

  for (const [name, size] of overhead) parts.push({ kind: PartKind.Overhead, name: `(${name})`, size });
  return parts.sort((a, b) => b.size - a.size || compareText(a.name, b.name));
}

function embeddedParts(model: Model, objects: readonly (readonly [IrObject, number])[]): Part[] {
  const contractOf = ({ entry }: IrObject): ContractDefinition => entry.span as ContractDefinition;
  const contracts = [...new Set(objects.map(([object]) => contractOf(object)))];
  const names = distinctNames(model, contracts);
  return objects.map(([object, size]) => ({
    kind: PartKind.Embedded,
    name: `${object.runsOnce ? "creation" : "deployed"} code of ${names[contracts.indexOf(contractOf(object))]}`,
    size,
  }));
}

/** Enough of a literal to search the source for. */
function preview(bytes: Uint8Array): string {
  const start = bytes.subarray(0, PREVIEW_BYTES);
  const isText = start.every((byte) => byte >= 0x20 && byte < 0x7f);
  const literal = isText ? JSON.stringify(String.fromCharCode(...start)) : `hex"${toHex(start)}"`;
  return bytes.length > PREVIEW_BYTES ? `${literal}...` : literal;
}
