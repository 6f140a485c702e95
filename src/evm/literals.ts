import { MAX_WORD, WORD_BITS, bitLength, byteLength, lowMask, trailingZeros } from "../support/word";
import { type Cost, weigh } from "./cost";
import { Fork } from "./forks";
import { Opcode } from "./opcodes";

/** One instruction of hand-written code: a bigint is pushed, a number is an opcode. */
export type Step = bigint | Opcode;

/** Code that leaves a word on the stack. */
export interface Literal extends Cost {
  readonly steps: readonly Step[];
}

/** A shorter word gains at most a byte from being computed. */
export const LONGEST_PLAIN_BITS = 32;

/** Knows the ways to make a word: the mask of an address is a `PUSH20`, and also `PUSH0 NOT PUSH1 96 SHR`. */
export class LiteralForms {
  private readonly known = new Map<string, Literal[]>();

  constructor(private readonly fork: Fork) {}

  cheapest(word: bigint, gasWeight: number): Literal {
    const key = word.toString(16);
    let forms = this.known.get(key);
    if (forms === undefined) this.known.set(key, (forms = formsOf(word, this.fork)));
    return forms.reduce((best, form) => (weigh(form, gasWeight) < weigh(best, gasWeight) ? form : best));
  }
}

function formsOf(word: bigint, fork: Fork): Literal[] {
  const forms = [[word], ...shiftedForms(word, fork)];
  const inverse = word ^ MAX_WORD;
  for (const steps of [[inverse], ...shiftedForms(inverse, fork)]) forms.push([...steps, Opcode.NOT]);
  return forms.map((steps) => priced(steps, fork));
}

function shiftedForms(word: bigint, fork: Fork): Step[][] {
  if (fork < Fork.Constantinople || word === 0n) return [];
  const forms: Step[][] = [];
  const below = trailingZeros(word);
  const above = WORD_BITS - bitLength(word);
  const core = word >> BigInt(below);
  const isRunOfOnes = core === lowMask(WORD_BITS - above - below);
  if (below > 0) forms.push([core, BigInt(below), Opcode.SHL]);
  if (isRunOfOnes && below > 0 && above === 0) forms.push([0n, Opcode.NOT, BigInt(below), Opcode.SHL]);
  if (isRunOfOnes && below > 0 && above > 0) {
    forms.push([0n, Opcode.NOT, BigInt(above + below), Opcode.SHR, BigInt(below), Opcode.SHL]);
  }
  if (above > 0) {
    const complement = ((word << BigInt(above)) | lowMask(above)) ^ MAX_WORD;
    forms.push([complement, Opcode.NOT, BigInt(above), Opcode.SHR]);
  }
  return forms;
}

function priced(steps: Step[], fork: Fork): Literal {
  let gas = 0;
  let bytes = 0;
  for (const step of steps) {
    gas += step === 0n && fork >= Fork.Shanghai ? 2 : 3;
    bytes += typeof step === "bigint" ? pushSize(byteLength(step), fork) : 1;
  }
  return { steps, gas, bytes };
}

/** The size of the instruction that pushes a word of this many significant bytes. */
export function pushSize(significantBytes: number, fork: Fork): number {
  return significantBytes === 0 && fork < Fork.Shanghai ? 2 : 1 + significantBytes;
}
