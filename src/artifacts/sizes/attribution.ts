/**
 * Finds who is to answer for each byte of an object's instructions.
 *
 * An instruction with a span belongs to the declaration that it was written in, wherever it was inlined. The rest is
 * the compiler's own code. That is charged to a declaration if no other leads to it, since it would go with it.
 */
import type { Bytecode } from "../../backend/bytecode";
import { immediateSize, Opcode } from "../../evm/opcodes";
import type { Span } from "../../source/span";
import type { Declaration } from "../../syntax/tree";

export interface Attribution {
  readonly byDeclaration: ReadonlyMap<Declaration, number>;
  /** The compiler's code that several declarations use, by the name of its helper; "" for code that is in none. */
  readonly byHelper: ReadonlyMap<string, number>;
}

/** Consecutive instructions that have one author, and are entered only at the first. */
class Stretch {
  size = 0;
  /** The stretches that it falls into or names. */
  readonly next: Stretch[] = [];
  /** The one declaration that leads here; null if several do, and undefined while none is known to. */
  user: Declaration | null | undefined;
  helper: string | undefined = undefined;

  /** @param author Null for the compiler. */
  constructor(readonly author: Declaration | null) {
    this.user = author ?? undefined;
  }
}

export function attribute(code: Bytecode, declarationAt: (span: Span) => Declaration): Attribution {
  const byOffset = stretchesOf(code, declarationAt);
  const stretches = [...byOffset.values()];
  spreadUsers(stretches);
  spreadHelpers(code, byOffset);

  const byDeclaration = new Map<Declaration, number>();
  const byHelper = new Map<string, number>();
  for (const { user, helper = "", size } of stretches) {
    if (user) byDeclaration.set(user, (byDeclaration.get(user) ?? 0) + size);
    else byHelper.set(helper, (byHelper.get(helper) ?? 0) + size);
  }
  return { byDeclaration, byHelper };
}

/** By their offsets. Jumps into a declaration's code say nothing new of it, so only the compiler's is cut at labels. */
function stretchesOf(
  { bytes, spans, labelPushes }: Bytecode,
  declarationAt: (span: Span) => Declaration,
): Map<number, Stretch> {
  const stretches = new Map<number, Stretch>();
  const pushers: Stretch[] = [];
  let current: Stretch | undefined;
  let author: Declaration | null = null;
  let previousOpcode = Opcode.STOP;
  for (let i = 0, offset = 0; i < spans.length; i++) {
    const span = spans[i];
    const opcode = bytes[offset];
    if (span !== spans[i - 1]) author = span && declarationAt(span);
    if (current === undefined || author !== current.author || (author === null && opcode === Opcode.JUMPDEST)) {
      const stretch = new Stretch(author);
      if (!ENDINGS.has(previousOpcode)) current!.next.push(stretch);
      stretches.set(offset, (current = stretch));
    }
    if (offset === labelPushes[pushers.length]) pushers.push(current);
    const size = 1 + immediateSize(opcode);
    current.size += size;
    offset += size;
    previousOpcode = opcode;
  }
  pushers.forEach((pusher, i) => {
    const target = stretches.get(addressPushedAt(bytes, labelPushes[i]));
    if (target !== undefined) pusher.next.push(target);
  });
  return stretches;
}

/** Control never goes on from these to the next instruction. */
const ENDINGS = new Set([Opcode.STOP, Opcode.JUMP, Opcode.RETURN, Opcode.REVERT, Opcode.INVALID, Opcode.SELFDESTRUCT]);

function addressPushedAt(bytes: Uint8Array, offset: number): number {
  let address = 0;
  for (let i = 1; i <= immediateSize(bytes[offset]); i++) address = 256 * address + bytes[offset + i];
  return address;
}

/** A stretch changes at most twice: to its first user, and then to several. */
function spreadUsers(stretches: readonly Stretch[]): void {
  const pending = stretches.filter(({ author }) => author !== null);
  for (let from; (from = pending.pop()) !== undefined;) {
    for (const to of from.next) {
      if (to.author !== null || to.user === null || to.user === from.user) continue;
      to.user = to.user === undefined ? from.user : null;
      pending.push(to);
    }
  }
}

/** A helper's blocks lie anywhere, and only its entry is recorded. A tail that two share goes to the nearer. */
function spreadHelpers({ functions }: Bytecode, byOffset: ReadonlyMap<number, Stretch>): void {
  const reached: Stretch[] = [];
  const reach = (stretch: Stretch | undefined, helper: string | undefined): void => {
    if (stretch?.author !== null || stretch.helper !== undefined) return;
    stretch.helper = helper;
    reached.push(stretch);
  };
  for (const { fn, offset } of functions) if (fn.span === null) reach(byOffset.get(offset), fn.name);
  for (const { next, helper } of reached) for (const stretch of next) reach(stretch, helper);
}
