/** Small expressions, written as in Yul, on variables of known widths. */
import { Op } from "../../../src/ir/op";
import { OPS, opNamed } from "../../../src/ir/op-table";
import { toWord } from "../../../src/support/word";
import type { Choices } from "../../fuzz/choices";
import { boundaryWord, field } from "../../fuzz/ir/words";

/** A constant, a variable, or an operation. */
export type Term = bigint | string | { op: Op; args: Term[] };

/** The variables, and how many bits each may have. */
export const VARIABLES: Record<string, number> = { x: 256, y: 256, z: 256, u1: 1, u8: 8, u128: 128, u255: 255 };

const OPERATIONS = OPS.map(({ op }) => op).filter(
  (op) => (op >= Op.Add && op <= Op.Clz) || (op >= Op.CheckedAdd && op <= Op.ArraySlot),
);

/** Computes a term in any domain, such as numbers, formulas or IR. */
export function foldTerm<T>(term: Term, leaf: (leaf: bigint | string) => T, apply: (op: Op, args: T[]) => T): T {
  if (typeof term !== "object") return leaf(term);
  return apply(
    term.op,
    term.args.map((argument) => foldTerm(argument, leaf, apply)),
  );
}

export function printTerm(term: Term): string {
  const leaf = (each: bigint | string) =>
    typeof each === "bigint" && each > 1024n ? `0x${each.toString(16)}` : `${each}`;
  return foldTerm(term, leaf, (op, args) => `${OPS[op].name}(${args.join(", ")})`);
}

export function parseTerm(text: string): Term {
  const words = text.match(/-?\w+/g)!;
  const next = (): Term => {
    const word = words.shift()!;
    const info = opNamed(word);
    if (info) return { op: info.op, args: Array.from({ length: info.inputs }, next) };
    return word in VARIABLES ? word : toWord(word.startsWith("-") ? -BigInt(word.slice(1)) : BigInt(word));
  };
  return next();
}

export function partsOf(term: Term): Term[] {
  return typeof term === "object" ? [term, ...term.args.flatMap(partsOf)] : [term];
}

export function constantsOf(term: Term): bigint[] {
  return partsOf(term).filter((part) => typeof part === "bigint");
}

export function randomTerm(choices: Choices, depth: number): Term {
  if (depth === 0)
    return choices.oneIn(2) ? randomConstant(choices, []) : choices.pick(["x", "y", ...Object.keys(VARIABLES)]);
  return operation(choices, choices.pick(OPERATIONS), () => randomTerm(choices, choices.below(depth)));
}

/** A term that differs in one place, and so is likely to lie on either side of some rule's condition. */
export function mutate(choices: Choices, whole: Term, term = whole): Term {
  if (typeof term === "object" && !choices.oneIn(4)) {
    const isField = term.op === Op.GetBits || term.op === Op.SetBits;
    const i = choices.below(term.args.length);
    if (isField && (i === 1 || i === 2))
      return { ...term, args: term.args.toSpliced(1, 2, ...field(choices).map(BigInt)) };
    return { ...term, args: term.args.with(i, mutate(choices, whole, term.args[i])) };
  }
  if (typeof term === "bigint" && !choices.oneIn(4))
    return randomConstant(choices, [term, term, term >> 1n, term * 2n + 1n]);
  const kept = typeof term === "object" ? term.args.slice() : [];
  const part = () => choices.pick(partsOf(whole).slice(-4));
  return choices.pick([
    () => randomTerm(choices, 0),
    () => randomTerm(choices, 1),
    () => operation(choices, choices.pick(OPERATIONS), () => kept.shift() ?? part()),
    () => operation(choices, choices.pick(OPERATIONS), () => (choices.oneIn(2) ? term : randomTerm(choices, 0))),
    part,
  ])();
}

function randomConstant(choices: Choices, near: bigint[]): bigint {
  return choices.oneIn(6) ? BigInt(choices.pick([8, 30, 31, 128, 248, 255, 256])) : boundaryWord(choices, near);
}

function operation(choices: Choices, op: Op, argument: () => Term): Term {
  if (op !== Op.GetBits && op !== Op.SetBits) return { op, args: Array.from({ length: OPS[op].inputs }, argument) };
  return { op, args: [argument(), ...field(choices).map(BigInt), ...(op === Op.SetBits ? [argument()] : [])] };
}
