/** The claim that a transformation is right, in SMT-LIB's theory of 256-bit vectors. */
import { Op } from "../../../src/ir/op";
import { isPowerOfTwo } from "../../../src/support/word";
import { type Term, VARIABLES, foldTerm, partsOf } from "./terms";
import type { Outcome } from "./transform";

const word = (value: bigint | number) => `(_ bv${value} 256)`;
const [ZERO, ONE] = [word(0), word(1)];
const flag = (formula: string) => `(ite ${formula} ${ONE} ${ZERO})`;
const unlessByZero = (name: string) => (a: string, b: string) => `(ite (= ${b} ${ZERO}) ${ZERO} (${name} ${a} ${b}))`;
const binary = (name: string) => (a: string, b: string) => `(${name} ${a} ${b})`;
const ones = (width: string) => `(bvsub (bvshl ${ONE} ${width}) ${ONE})`;
const bitsAbove = (byte: string) => `(bvsub ${word(248)} (bvshl ${byte} ${word(3)}))`;

const FORMULAS: Partial<Record<Op, (...args: string[]) => string>> = {
  [Op.Add]: binary("bvadd"),
  [Op.Sub]: binary("bvsub"),
  [Op.Mul]: binary("bvmul"),
  [Op.Div]: unlessByZero("bvudiv"),
  [Op.SDiv]: unlessByZero("bvsdiv"),
  [Op.Mod]: unlessByZero("bvurem"),
  [Op.SMod]: unlessByZero("bvsrem"),
  [Op.And]: binary("bvand"),
  [Op.Or]: binary("bvor"),
  [Op.Xor]: binary("bvxor"),
  [Op.Not]: (a) => `(bvnot ${a})`,
  [Op.Lt]: (a, b) => flag(`(bvult ${a} ${b})`),
  [Op.Gt]: (a, b) => flag(`(bvugt ${a} ${b})`),
  [Op.SLt]: (a, b) => flag(`(bvslt ${a} ${b})`),
  [Op.SGt]: (a, b) => flag(`(bvsgt ${a} ${b})`),
  [Op.Eq]: (a, b) => flag(`(= ${a} ${b})`),
  [Op.IsZero]: (a) => flag(`(= ${a} ${ZERO})`),
  [Op.Shl]: (n, a) => `(bvshl ${a} ${n})`,
  [Op.Shr]: (n, a) => `(bvlshr ${a} ${n})`,
  [Op.Sar]: (n, a) => `(bvashr ${a} ${n})`,
  [Op.Byte]: (n, a) => `(ite (bvult ${n} ${word(32)}) (bvand (bvlshr ${a} ${bitsAbove(n)}) ${word(255)}) ${ZERO})`,
  [Op.SignExtend]: (n, a) =>
    `(ite (bvult ${n} ${word(31)}) (bvashr (bvshl ${a} ${bitsAbove(n)}) ${bitsAbove(n)}) ${a})`,
  [Op.GetBits]: (a, at, width) => `(bvand (bvlshr ${a} ${at}) ${ones(width)})`,
  [Op.SetBits]: (a, at, width, b) =>
    `(bvxor ${a} (bvshl (bvand (bvxor (bvlshr ${a} ${at}) ${b}) ${ones(width)}) ${at}))`,
};

/** Each is done in a wider vector, which is then compared with the widened word. */
const CHECKED: Partial<Record<Op, [name: string, extension: string]>> = {
  [Op.CheckedAdd]: ["bvadd", "zero_extend 1"],
  [Op.CheckedSub]: ["bvsub", "zero_extend 1"],
  [Op.CheckedMul]: ["bvmul", "zero_extend 256"],
  [Op.CheckedSAdd]: ["bvadd", "sign_extend 1"],
  [Op.CheckedSSub]: ["bvsub", "sign_extend 1"],
  [Op.CheckedSMul]: ["bvmul", "sign_extend 256"],
};

const PRODUCTS = [Op.Mul, Op.CheckedMul, Op.CheckedSMul];
const QUOTIENTS = [Op.Div, Op.SDiv, Op.Mod, Op.SMod];

/** Whether z3 can be expected to finish: it does not on general products and quotients of this width. */
export function isTractable(term: Term): boolean {
  const isEasy = (factor: Term) => typeof factor === "bigint" && (factor === 0n || isPowerOfTwo(factor));
  return partsOf(term).every((part) => {
    if (typeof part !== "object") return true;
    if (PRODUCTS.includes(part.op)) return part.args.some(isEasy);
    return QUOTIENTS.includes(part.op) ? isEasy(part.args[1]) : part.op in FORMULAS || part.op in CHECKED;
  });
}

/** Assertions that are satisfied only by a counterexample. */
export function counterexampleTo(term: Term, { result, conditions, checks, bits }: Outcome): string {
  const [failsBefore, failsAfter]: string[][] = [[], []];
  const [before, after] = [formulaOf(term, failsBefore), formulaOf(result, failsAfter)];
  for (const check of checks) formulaOf(check, failsAfter);
  for (const condition of conditions) failsAfter.push(`(distinct ${formulaOf(condition, failsAfter)} ${ZERO})`);
  const any = (formulas: string[]) => `(or false ${formulas.join(" ")})`;
  const isRight = `(and (= ${before} ${after}) (= (bvlshr ${after} ${word(bits)}) ${ZERO}))`;
  return [
    ...Object.entries(VARIABLES).map(([name, width]) => `(declare-const ${name} (_ BitVec ${width}))`),
    `(assert (not (ite ${any(failsBefore)} ${any(failsAfter)} (and (not ${any(failsAfter)}) ${isRight}))))`,
  ].join("\n");
}

function formulaOf(term: Term, overflows: string[]): string {
  const leaf = (each: bigint | string) =>
    typeof each === "string" ? `((_ zero_extend ${256 - VARIABLES[each]}) ${each})` : word(each);
  return foldTerm(term, leaf, (op, args) => {
    if (!CHECKED[op]) return FORMULAS[op]!(...args);
    const [name, extension] = CHECKED[op];
    const widen = (formula: string) => `((_ ${extension}) ${formula})`;
    const wrapped = `(${name} ${args.join(" ")})`;
    overflows.push(`(distinct ${widen(wrapped)} (${name} ${args.map(widen).join(" ")}))`);
    return wrapped;
  });
}
