/** Miscompilations for `--plant` to build into the compiler, one at a time, to show that the fuzzer finds them. */
import type { Patch } from "./bundle";

export const PLANTED_FAULTS: Record<string, Patch> = {
  // A signed value from a packed slot is taken to be clean without being extended.
  "dropped-sign-extension": {
    file: "src/lower/values/words.ts",
    from: "[markValid(b, extended, type)]",
    to: "[markValid(b, readField(b, word, offset, bits, true), type)]",
  },
  // Storing an element of a packed array changes the elements above it.
  "dropped-mask": {
    file: "src/lower/values/words.ts",
    from: "b.and(b.binary(Op.Xor, b.shr(offset, word), field), lowMask(bits))",
    to: "b.binary(Op.Xor, b.shr(offset, word), field)",
  },
  "wrong-operand-order": {
    file: "src/lower/meaning.ts",
    from: "evaluatesRightToLeft: legacy",
    to: "evaluatesRightToLeft: false",
  },
  // A long byte string that becomes short leaves its old words in storage.
  "uncleared-tail": {
    file: "src/lower/storage/bytes.ts",
    from: "b.gt(oldLength, 31)",
    to: "b.gt(oldLength, 32)",
  },
  // Two keys of a mapping are taken to differ because they are different values of the IR.
  "wrong-alias-answer": {
    file: "src/analysis/aliases.ts",
    from: "return a === b || slotsMayCoincide(",
    to: "return a === b || false && slotsMayCoincide(",
  },
  // What was loaded from storage before a static call is used after it.
  "stale-load": {
    file: "src/ir/op-table.ts",
    from: "Opcode.STATICCALL, EXTERNAL_CALL",
    to: "Opcode.STATICCALL, EXTERNAL_CALL & ~Effect.WritesStorage",
  },
  // A value keeps a width that was proved by a test inside the loop that it leaves.
  "stale-width": {
    file: "src/optimise/function/hoist-invariants.ts",
    from: "value.bits = boundBits(value)",
    to: "void boundBits",
  },
  "range-off-by-one": {
    file: "src/analysis/ranges.ts",
    from: "const strictness = relation & 1 ? 0n : 1n;",
    to: "const strictness = 1n;",
  },
  // A function's spill slots begin where those of its callees do.
  "shared-spill-slot": {
    file: "src/backend/stack/stack-code.ts",
    from: "Math.max(start, ends.get(callee)!)",
    to: "Math.min(start, ends.get(callee)!)",
  },
  "spill-under-recursion": {
    file: "src/backend/stack/stack-code.ts",
    from: "hasReservedArea && !graph.recursive.has(fn)",
    to: "hasReservedArea",
  },
};
