/** Faults to build into the back end, one at a time. Each makes wrong code of its subject, and does not crash. */
import type { Patch } from "../fuzz/bundle";
import type { SUBJECTS } from "./subjects";

export interface PlantedFault extends Patch {
  subject: keyof typeof SUBJECTS;
  optimise: boolean;
  /** Whether the lighter level misses it, since jumps and heights are right. */
  needsValues?: true;
  /** What the validator should object to. */
  complaint: RegExp;
}

const plain = { subject: "ordinary", optimise: false } as const;
const optimised = { subject: "ordinary", optimise: true } as const;
const spilling = { subject: "spilling", optimise: false } as const;
const parking = { subject: "parking", optimise: false } as const;

export const PLANTED_FAULTS: Record<string, PlantedFault> = {
  "a missing label is written as 0": {
    ...plain,
    file: "src/backend/link/assembler.ts",
    from: "return offset >= 0 ? offset :",
    to: "return target.index % 16 === 15 ? 0 : offset >= 0 ? offset :",
    complaint: /a jump to 0 finds no label|the stack is wrong/,
  },
  "a block that is jumped to has no JUMPDEST": {
    ...plain,
    file: "src/backend/link/assembler.ts",
    from: "this.writeOpcode(item, Opcode.JUMPDEST)",
    to: "this.writeOpcode(item, item.target!.index % 4 === 3 ? Opcode.CODESIZE : Opcode.JUMPDEST)",
    complaint: /finds no label|height/,
  },
  "the sides of a branch are exchanged, and its condition is not": {
    ...optimised,
    file: "src/backend/link/invert.ts",
    from: "new Item(Opcode.SUB, last.span)",
    to: "last",
    complaint: /`jumpi` is out of place/,
  },
  "an inverted comparison keeps its limit": {
    ...optimised,
    file: "src/backend/link/invert.ts",
    from: "? -1n : 1n",
    to: "? 0n : 0n",
    complaint: /`jumpi` has the wrong condition/,
  },
  "a shuffle swaps the wrong word": {
    ...plain,
    file: "src/backend/stack/shuffle.ts",
    from: "stack.swap(index);",
    to: "stack.swap(top - index > 1 ? index + 1 : index);",
    complaint: /word \d+ from the top is wrong/,
  },
  "a peephole rule takes subtraction to commute": {
    ...optimised,
    file: "src/backend/peephole.ts",
    from: "case Opcode.MUL:",
    to: "case Opcode.MUL: case Opcode.SUB: case Opcode.MOD:",
    complaint: /wrong/,
  },
  "a peephole rule cancels unequal swaps": {
    ...plain,
    file: "src/backend/peephole.ts",
    from: "if (last === code) return",
    to: "if (isSwap(last)) return",
    complaint: /wrong/,
  },
  "a load is put off past a store": {
    ...optimised,
    file: "src/backend/stack/trees.ts",
    from: "mayReorder(value, other)",
    to: "(other.op === Op.SStore || mayReorder(value, other))",
    complaint: /no such `sload`/,
  },
  "a failed check goes unnoticed": {
    ...plain,
    file: "src/backend/stack/machine-blocks.ts",
    from: "new Item(Opcode.JUMPI, item.span),",
    to: "new Item(Opcode.POP, item.span), new Item(Opcode.POP, item.span),",
    complaint: /`fail_if` is due/,
  },
  "tails that push different constants are shared": {
    ...optimised,
    file: "src/backend/link/item-keys.ts",
    from: "return value!.id;",
    to: "return value!.bits < 8 ? code : value!.id;",
    complaint: /wrong/,
  },
  "two outlined constants share a routine": {
    ...optimised,
    file: "src/backend/link/outline-literals.ts",
    from: "block.next = routines.get(keys.of(item))!;",
    to: "block.next = [...routines.values()][0];",
    complaint: /wrong/,
  },
  "a computed constant is shifted too far": {
    ...optimised,
    file: "src/evm/literals.ts",
    from: "[core, BigInt(below),",
    to: "[core, BigInt(below + 1),",
    complaint: /wrong/,
  },
  "an immutable is filled in at its first use only": {
    ...plain,
    file: "src/backend/link/segments.ts",
    from: "if (offsets.length > 0) return offsets;",
    to: "if (offsets.length > 0) return offsets.slice(0, 1);",
    needsValues: true,
    complaint: /`mstore` is due/,
  },
  "a library's hole in embedded code is listed a byte late": {
    ...plain,
    file: "src/backend/link/segments.ts",
    from: "offset: offset + hole.offset",
    to: "offset: offset + hole.offset + 1",
    complaint: /hole .* is not listed/,
  },
  "the deployed code is copied from a byte too early": {
    ...plain,
    file: "src/backend/link/assembler.ts",
    from: "this.segments.offsetOf(segment, this.codeSize)",
    to: "this.segments.offsetOf(segment, this.codeSize) - 1",
    needsValues: true,
    complaint: /`codecopy` has the wrong operands/,
  },
  "spill slots overlap": {
    ...spilling,
    file: "src/backend/stack/spill.ts",
    from: "(this.end += WORD_BYTES) - WORD_BYTES",
    to: "(this.end += WORD_BYTES / 2) - WORD_BYTES / 2",
    complaint: /`mstore` is out of place/,
  },
  "a caller and its callee spill to the same slots": {
    ...spilling,
    file: "src/backend/stack/stack-code.ts",
    from: "Math.max(start, ends.get(callee)!)",
    to: "start",
    complaint: /spill slot at \d+ is wrong/,
  },
  "a parked word is not wiped": {
    ...parking,
    file: "src/backend/stack/deep-access.ts",
    from: "[0n, ...this.store(word)]",
    to: "[]",
    complaint: /has not been wiped/,
  },
  "words are parked in memory that may be in use": {
    ...parking,
    file: "src/backend/stack/deep-access.ts",
    from: "size - BigInt(WORD_BYTES),",
    to: "size - BigInt(2 * WORD_BYTES),",
    complaint: /`mstore` (has the wrong operands|is out of place)/,
  },
};
