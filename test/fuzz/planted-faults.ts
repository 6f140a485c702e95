/** Miscompilations for `--plant` to build into the compiler, one at a time, to show that the fuzzer finds them. */
import type { Patch } from "./bundle";

export interface Fault extends Patch {
  /** Whether it shows only in gas, which the IR fuzzer does not count. */
  onlyCostsGas?: boolean;
}

export const PLANTED_FAULTS: Record<string, Fault> = {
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
    from: "hasReservedArea && !isRecursive",
    to: "hasReservedArea",
  },
  // The search for where a jump really goes gives up part of the way.
  "bounded-detour": {
    file: "src/backend/machine.ts",
    from: "isDetour(block); hops++",
    to: "isDetour(block) && hops <= 32; hops++",
  },
  "store-across-gas": {
    file: "src/analysis/legality.ts",
    from: "Effect.MayFinish | Effect.SeesGas |",
    to: "Effect.MayFinish |",
  },
  // A store before a revert is dropped, so that a static call is not stopped at it.
  "dropped-first-write": {
    file: "src/analysis/legality.ts",
    from: "mayBeFirst ? Effect.MayFail : Effect.None",
    to: "Effect.None",
  },
  // A length is loaded early from what may be a number.
  "speculated-load": {
    file: "src/analysis/legality.ts",
    from: "place.area !== Area.Any && isNear(place)",
    to: "place.area !== Area.Any",
  },
  "hash-over-scratch": {
    file: "src/analysis/legality.ts",
    from: "return !stretch.isConditional && !(stretch.effects & Effect.ReadsMemory);",
    to: "return stretch !== null;",
  },
  // A call that has lost its first result keeps that result's width.
  "stale-call-width": {
    file: "src/ir/fold.ts",
    from: "calleeOf(value).resultCount === 1 ?",
    to: "calleeOf(value).resultCount > 0 ?",
  },
  // A sum that assembly made is taken to stay within the object that it starts from.
  "trusted-sum": {
    file: "src/analysis/aliases.ts",
    from: "if (this.memoryUse !== MemoryUse.Managed) return !areApart",
    to: "if (false) return !areApart",
  },
  // A hash of constants is worked out although a byte of them has changed.
  "stale-hashed-word": {
    file: "src/optimise/function/fold-hashes.ts",
    from: "if (aliases.mayChange(value, Op.MLoad, location)) return null;",
    to: "void aliases;",
  },
  // A word is cleared before the load that should see its old contents.
  "early-zero": {
    file: "src/optimise/function/merge-zero-stores.ts",
    from: "last !== null && !mayFloat(value)",
    to: "last !== null && value.op !== Op.MLoad && !mayFloat(value)",
  },
  // A limit is tested by a shift although it is one more than a mask.
  "limit-off-by-one": {
    file: "src/optimise/expand/select-instructions.ts",
    from: "!isShiftable(condition.args[0], isLowMask)",
    to: "!isShiftable(condition.args[0], (word) => isLowMask(word) || isPowerOfTwo(word))",
  },
  // Values are kept across a recursive call as across any other, and so at every level.
  "unpriced-recursion": {
    file: "src/analysis/recursion.ts",
    from: "(effectsOf(value) & Effect.Recurses) !== 0",
    to: "false",
  },
  // Values stay on the stack even if each use then has to dig for them.
  "crowded-stack": {
    file: "src/backend/stack/fit.ts",
    from: "let isRoomy = !reachesDeep(this.schedule);",
    to: "let isRoomy = true;",
    onlyCostsGas: true,
  },
  // Unmarked assembly is noticed in one of an object's files only.
  "watched-per-file": {
    file: "src/lower/memory/watching.ts",
    from: "if (watches) return true;",
    to: "if (watches && callable.file === [...callables][0].file) return true;",
  },
  // Via IR, a stripped reason that would panic is not evaluated.
  "skipped-reason": {
    file: "src/lower/meaning.ts",
    from: "skipsConstantReasons: legacy",
    to: "skipsConstantReasons: true",
  },
  // The condition of a Yul loop is lowered although its variables were never declared.
  "dead-loop-crash": {
    file: "src/lower/yul/body.ts",
    from: "never reached.\n    if (!b.reachable) return;",
    to: "never reached, but is lowered.",
  },
};
