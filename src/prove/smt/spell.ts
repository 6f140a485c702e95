/** Writes a term much as Solidity would. */
import { bitLength, isPowerOfTwo } from "../../support/word";
import { Kind, linearOf, type Term } from "./term";

export function spell(term: Term): string {
  const { kind, args, value } = term;
  const operands = args.map(operand);
  switch (kind) {
    case Kind.Constant:
      return term.isFormula ? String(value === 1n) : numberText(value);
    case Kind.Apply:
      return term.symbol!.name + (args.length === 0 ? "" : `(${args.map(spell).join(", ")})`);
    case Kind.Sum: {
      const [positive, negative] = sidesOf(term, value);
      return [positive.join(" + ") || "0", ...negative].join(" - ");
    }
    case Kind.Product:
    case Kind.Quotient:
    case Kind.Remainder:
      return operands.join(kind === Kind.Product ? " * " : kind === Kind.Quotient ? " / " : " % ");
    case Kind.Choice:
      return `${operands[0]} ? ${operands[1]} : ${operands[2]}`;
    case Kind.And:
      return args.map((arg) => (isDisjunction(arg) ? operand(arg) : spell(arg))).join(" && ");
    default:
      return spellFormula(kind === Kind.Not ? args[0] : term, kind !== Kind.Not);
  }
}

function spellFormula(formula: Term, holds: boolean): string {
  const { kind, args, value } = formula;
  if (kind === Kind.And)
    return args.map((arg) => (arg.kind === Kind.Not ? spell(arg.args[0]) : spellFormula(arg, false))).join(" || ");
  if (kind === Kind.Equal) return compare(args[0], holds ? "==" : "!=", value);
  if (value === 1n && args[0].lo === 0n && !holds) return compare(args[0], "==", 0n);
  // Of `x >= n` and `x > n - 1`, the one whose number is rounder.
  const isStrict = value === 1n || (value % 2n !== 0n && value !== -1n);
  return isStrict ? compare(args[0], holds ? ">" : "<=", value - 1n) : compare(args[0], holds ? ">=" : "<", value);
}

function compare(core: Term, relation: string, bound: bigint): string {
  const [left, right] = sidesOf(core, -bound);
  return `${left.join(" + ") || "0"} ${relation} ${right.join(" + ") || "0"}`;
}

/** The summands that are added, and those that are subtracted. */
function sidesOf(sum: Term, constant: bigint): [string[], string[]] {
  const { atoms, factors } = linearOf(sum);
  return [1n, -1n].map((sign) => [
    ...atoms.flatMap((atom, i) => {
      const factor = sign * factors[i];
      return factor <= 0n ? [] : factor === 1n ? operand(atom) : `${numberText(factor)} * ${operand(atom)}`;
    }),
    ...(sign * constant > 0n ? [numberText(sign * constant)] : []),
  ]) as [string[], string[]];
}

function isDisjunction({ kind, args }: Term): boolean {
  return kind === Kind.Not && args[0].kind === Kind.And;
}

function operand(term: Term): string {
  return term.kind <= Kind.Apply ? spell(term) : `(${spell(term)})`;
}

function numberText(value: bigint): string {
  if (value < 1n << 32n) return String(value);
  if (isPowerOfTwo(value)) return `2**${bitLength(value) - 1}`;
  return isPowerOfTwo(value + 1n) ? `(2**${bitLength(value)} - 1)` : String(value);
}
