/** The rules for Yul's literals and for particular builtins. */
import { FORK_NAMES } from "../../evm/forks";
import { Opcode } from "../../evm/opcodes";
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import type { YulBuiltin, YulDialect } from "../../syntax/yul-builtins";
import {
  type YulExpression,
  type YulIdentifier,
  YulKind,
  type YulLiteral,
  YulLiteralKind,
  type YulObject,
} from "../../syntax/yul-tree";

/** Returns whether the literal fits a word. */
export function checkLiteral(node: YulLiteral, diagnostics: Diagnostics): boolean {
  const { value } = node;
  if (value.length <= 32) return true;
  if (node.literalKind === YulLiteralKind.String)
    diagnostics.typeError(3069, node, `This string has ${value.length} bytes, and a word holds 32.`);
  else if (value.replace(/^(0x)?0*/, "").length > 78 || BigInt(value) >> 256n !== 0n)
    diagnostics.typeError(6708, node, "This number does not fit 256 bits.");
  else return true;
  return false;
}

export function checkBuiltinCall(
  { opcode }: YulBuiltin,
  name: YulIdentifier,
  { language }: YulDialect,
  diagnostics: Diagnostics,
): void {
  if (opcode === Opcode.PC && !language.has(Feature.ProgramCounter))
    diagnostics
      .syntaxError(2450, name, "`pc()` cannot be used, as the compiler decides where code lies.")
      .help(language.explainAbsence(Feature.ProgramCounter));
  else if (opcode === Opcode.SELFDESTRUCT && language.has(Feature.SelfDestructWarning))
    diagnostics.warning(
      1699,
      name,
      "`selfdestruct` is deprecated. Since Cancun it only sends the balance, unless the contract was created in the same transaction.",
    );
  else if (opcode === Opcode.TSTORE && !diagnostics.list.some(({ code }) => code === 2394))
    diagnostics
      .warning(2394, name, "Transient storage outlives the call: later calls in the same transaction see it.")
      .help("clear it before the outermost call to the contract returns, as a reentrancy guard does.");
}

/** solc's code for using each instruction on too old a target. */
const UNAVAILABLE_CODES: Partial<Record<Opcode, number>> = {
  [Opcode.RETURNDATACOPY]: 7756,
  [Opcode.RETURNDATASIZE]: 4778,
  [Opcode.STATICCALL]: 1503,
  [Opcode.SHL]: 6612,
  [Opcode.SHR]: 7458,
  [Opcode.SAR]: 2054,
  [Opcode.CREATE2]: 6166,
  [Opcode.EXTCODEHASH]: 7110,
  [Opcode.CHAINID]: 1561,
  [Opcode.SELFBALANCE]: 7721,
  [Opcode.BASEFEE]: 5430,
  [Opcode.BLOBBASEFEE]: 6679,
  [Opcode.BLOBHASH]: 8314,
  [Opcode.MCOPY]: 7755,
  [Opcode.TLOAD]: 6243,
  [Opcode.TSTORE]: 6243,
  [Opcode.CLZ]: 4948,
};

/** Returns whether the name is an instruction of a later target, which it reports. */
export function reportUnavailableInstruction(
  node: YulIdentifier,
  dialect: YulDialect,
  diagnostics: Diagnostics,
): boolean {
  const instruction = dialect.instruction(node.name);
  const code = instruction?.opcode === undefined ? undefined : UNAVAILABLE_CODES[instruction.opcode];
  if (instruction === undefined || code === undefined) return false;
  diagnostics
    .typeError(code, node, `The target \`${FORK_NAMES[dialect.fork]}\` has no \`${node.name}\` instruction.`)
    .help(`set the EVM version to \`${FORK_NAMES[instruction.since]}\` or later.`);
  return true;
}

/** Checks an argument that the compiler itself reads, such as the name in `datasize("x")`. */
export function checkLiteralArgument(
  callee: YulIdentifier,
  argument: YulExpression,
  object: YulObject | undefined,
  diagnostics: Diagnostics,
): void {
  const { name } = callee;
  const wantsNumber = name === "memoryguard";
  if (argument.kind !== YulKind.Literal) {
    diagnostics.typeError(9114, callee, `\`${name}\` needs a literal argument.`);
  } else if (argument.literalKind !== (wantsNumber ? YulLiteralKind.Number : YulLiteralKind.String)) {
    diagnostics.typeError(5859, argument, `\`${name}\` needs a ${wantsNumber ? "number" : "string"} here.`);
  } else if (wantsNumber) {
    checkLiteral(argument, diagnostics);
  } else if (name === "datasize" || name === "dataoffset") {
    if (object === undefined || !namesPart(object, argument.value))
      diagnostics.typeError(3517, argument, "No object or data in this object has that name.");
  } else if (argument.value === "" && name.startsWith("verbatim")) {
    diagnostics.typeError(1844, argument, "The bytecode of `verbatim` cannot be empty.");
  }
}

/** Whether a dotted path names the object or something inside it. Names with dots of their own cannot be reached. */
function namesPart(object: YulObject, path: string): boolean {
  const steps = path.split(".");
  if (steps.length === 1 && path === object.name) return true;
  let { children } = object;
  for (const step of steps) {
    const child = children.find(({ name }) => name === step);
    if (child === undefined) return false;
    children = child.kind === YulKind.Object ? child.children : [];
  }
  return true;
}
