/** Finds the type of an expression and of everything in it. */
import { Feature } from "../../source/language";
import { keccak256Hex } from "../../support/keccak";
import {
  type Conditional,
  type Expression,
  type FunctionCall,
  type Identifier,
  type Literal,
  LiteralKind,
  NodeKind,
  type TupleExpression,
  type VariableDeclaration,
  VariableMutability,
  VariableRole,
  Visibility,
} from "../../syntax/tree";
import { ExpressionFlag, Lookup } from "../annotations";
import { isHexNumber, numberType, withoutUnderscores } from "../constants/literals";
import { type BuiltinSymbol, Global, type NameTarget, SymbolKind } from "../symbols";
import {
  ADDRESS,
  ADDRESS_PAYABLE,
  arrayType,
  BOOL,
  CallableKind,
  DataLocation,
  elementaryTypeOf,
  isStoredIn,
  mobileType,
  sameType,
  StringLiteralType,
  TupleType,
  type Type,
  TypeKind,
  typeType,
} from "../types";
import { checkAssignment, checkWrittenTuple } from "./assignments";
import { checkCallOptions, checkNew } from "./call-options";
import { checkCall } from "./calls";
import type { Checker } from "./checker";
import { commonType } from "./conversions";
import { checkIndex, checkSlice } from "./indexing";
import { checkMemberAccess } from "./member-access";
import { typeOfName } from "./members";
import { checkBinary, checkUnary } from "./operators";
import { resolveOverload } from "./overloads";
import { describe } from "./wording";

/** @param call The call whose callee this is; its arguments, already checked, choose among overloads. */
export function checkExpression(c: Checker, node: Expression, call?: FunctionCall): Type {
  let type: Type;
  switch (node.kind) {
    case NodeKind.Identifier:
      type = checkIdentifier(c, node, call);
      break;
    case NodeKind.MemberAccess:
      type = checkMemberAccess(c, node, call);
      break;
    case NodeKind.FunctionCall:
      type = checkCall(c, node);
      break;
    case NodeKind.Literal:
      c.addFlags(node, ExpressionFlag.Pure);
      type = checkLiteral(c, node);
      break;
    case NodeKind.BinaryOperation:
      type = checkBinary(c, node);
      break;
    case NodeKind.UnaryOperation:
      type = checkUnary(c, node);
      break;
    case NodeKind.Assignment:
      type = checkAssignment(c, node);
      break;
    case NodeKind.IndexAccess:
      type = checkIndex(c, node);
      break;
    case NodeKind.IndexRangeAccess:
      type = checkSlice(c, node);
      break;
    case NodeKind.ElementaryTypeNameExpression:
      c.addFlags(node, ExpressionFlag.Pure);
      type = typeType(elementaryTypeOf(node.typeName));
      break;
    case NodeKind.TupleExpression:
      type = c.model.hasFlag(node, ExpressionFlag.Written) ? checkWrittenTuple(c, node) : checkTuple(c, node);
      break;
    case NodeKind.Conditional:
      type = checkConditional(c, node);
      break;
    case NodeKind.FunctionCallOptions:
      type = checkCallOptions(c, node, call);
      break;
    case NodeKind.NewExpression:
      type = checkNew(c, node);
  }
  return (c.tables.types[node.id] = type);
}

/** Checks an expression, and reports it unless it converts to `expected`. */
export function expectType(c: Checker, node: Expression, expected: Type): boolean {
  const type = checkExpression(c, node);
  if (type === expected || c.converts(type, expected)) return true;
  c.mismatch(mismatchCode(type, expected, [7407, 2326, 4426]), node, node, type, expected);
  return false;
}

/** solc has codes of their own for a fraction, and for one that the type could hold only roughly. */
export function mismatchCode(from: Type, to: Type, [usual, fraction, inexact]: readonly number[]): number {
  const mobile = from.kind === TypeKind.Rational && !from.value.isInteger ? mobileType(from) : undefined;
  return mobile === undefined ? usual : sameType(mobile, to) ? inexact : fraction;
}

function checkIdentifier(c: Checker, node: Identifier, call: FunctionCall | undefined): Type {
  const { tables } = c;
  const target = (tables.links[node.id] ??= resolveOverload(c, node, call)) as NameTarget;
  const type = typeOfName(c, target) as Type | undefined;
  if (type === undefined)
    c.fatal(7576, node, `The type of \`${node.name}\` is not known here, since it is declared with \`var\`.`);
  switch (target.kind) {
    case NodeKind.VariableDeclaration:
      if (target.mutability === VariableMutability.Constant) {
        c.addFlags(node, ExpressionFlag.Pure | ExpressionFlag.Constant);
        c.uses.push(node);
      } else if (c.has(Feature.CalldataEverywhere) || !isReadOnlyParameter(c, target))
        c.addFlags(node, ExpressionFlag.LValue);
      break;
    case NodeKind.FunctionDefinition:
      tables.lookups[node.id] = Lookup.Virtual;
      c.uses.push(node);
      break;
    case SymbolKind.Builtin:
      if (type.kind === TypeKind.Function) c.addFlags(node, ExpressionFlag.Pure);
      checkObsoleteGlobal(c, node, target);
      break;
    default:
      if (type.kind === TypeKind.TypeType || type.kind === TypeKind.Module) c.addFlags(node, ExpressionFlag.Pure);
  }
  return type;
}

/** Old versions did not let an external function assign to its parameters. */
function isReadOnlyParameter(c: Checker, node: VariableDeclaration): boolean {
  if (node.role !== VariableRole.Parameter || c.function?.visibility !== Visibility.External) return false;
  return !c.has(Feature.WritableCalldataParameters) || isStoredIn(c.typeOf(node), DataLocation.Calldata);
}

function checkObsoleteGlobal(c: Checker, node: Identifier, { id, name }: BuiltinSymbol): void {
  const removed = (code: number, feature: Feature, replacement: string): void => {
    if (!c.has(feature))
      c.error(code, node, `\`${name}\` is obsolete.`).help(c.language.explainAbsence(feature, `\`${replacement}\``));
  };
  if (id === Global.Now) removed(7359, Feature.NowGlobal, "block.timestamp");
  else if (id === Global.Sha3) removed(3557, Feature.LooseTyping, "keccak256");
  else if (id === Global.Suicide) removed(8050, Feature.LooseTyping, "selfdestruct");
  else if (id === Global.SelfDestruct && c.has(Feature.SelfDestructWarning))
    c.diagnostics
      .warning(5159, node, "`selfdestruct` is deprecated.")
      .help("since Cancun it only sends the balance away, unless the contract was created in the same transaction.");
}

function checkLiteral(c: Checker, node: Literal): Type {
  if (node.literalKind === LiteralKind.Bool) return BOOL;
  if (node.literalKind !== LiteralKind.Number) return new StringLiteralType(node.value);
  const { value, subdenomination } = node;
  if (subdenomination !== undefined) {
    if (isHexNumber(value) && !c.has(Feature.LooseNumberLiterals))
      c.fatal(5145, node, "A hexadecimal number cannot have a unit.", `write \`${value} * 1 ${subdenomination}\`.`);
    if (subdenomination === "years" && !c.has(Feature.YearsUnit))
      c.error(4820, node, "`years` is not a unit, since years differ in length.").help(
        c.language.explainAbsence(Feature.YearsUnit, "`365 days`"),
      );
  } else if (value.length > 40 && isHexNumber(value)) {
    const digits = withoutUnderscores(value).slice(2);
    // Solidity 0.4 took whatever failed the checksum for a number.
    const isAddress = c.has(Feature.AddressIsInteger)
      ? digits.length === 40 && digits === withChecksum(digits)
      : Math.abs(digits.length - 40) <= 1;
    if (isAddress) return checkAddressLiteral(c, node, digits);
  }
  return numberType(node) ?? c.fatal(2826, node, "This number is too large or too precise; constants have 4096 bits.");
}

function checkAddressLiteral(c: Checker, node: Literal, digits: string): Type {
  const padding = "if it is not an address, put `00` after the `0x`.";
  if (digits.length !== 40)
    c.diagnostics
      .syntaxError(9429, node, `This looks like an address, but has ${digits.length} digits rather than 40.`)
      .help(padding);
  else if (digits !== withChecksum(digits))
    c.diagnostics
      .syntaxError(9429, node, "The upper and lower case of this address do not match its checksum.")
      .help(`if the digits are right, write \`0x${withChecksum(digits)}\`; ${padding}`);
  return c.has(Feature.PayableByDefault) ? ADDRESS_PAYABLE : ADDRESS;
}

/** EIP-55. */
function withChecksum(digits: string): string {
  const lower = digits.toLowerCase();
  const hash = keccak256Hex(lower);
  return lower.replace(/[a-f]/g, (digit, i: number) => (hash[i] >= "8" ? digit.toUpperCase() : digit));
}

function checkConditional(c: Checker, node: Conditional): Type {
  const { condition, trueExpression, falseExpression } = node;
  expectType(c, condition, BOOL);
  const whenTrue = mobileType(checkExpression(c, trueExpression));
  const whenFalse = mobileType(checkExpression(c, falseExpression));
  c.addFlags(node, c.purityOf(condition) & c.purityOf(trueExpression) & c.purityOf(falseExpression));
  if (c.model.hasFlag(node, ExpressionFlag.Written))
    c.error(2212, node, "A conditional expression cannot be assigned to.").help("use an `if` statement.");
  const unusable = (branch: Expression): string => `A branch of \`?:\` cannot be ${describe(c.typeOf(branch))}.`;
  if (whenTrue === undefined) {
    c.error(9717, trueExpression, unusable(trueExpression));
    return whenFalse ?? c.fatal(3703, falseExpression, unusable(falseExpression));
  }
  if (whenFalse === undefined) {
    c.error(3703, falseExpression, unusable(falseExpression));
    return whenTrue;
  }
  const common = commonType(whenTrue, whenFalse, c.language);
  if (common === undefined)
    c.error(1080, node, `The branches have no common type: ${describe(whenTrue)} and ${describe(whenFalse)}.`);
  return common ?? whenTrue;
}

function checkTuple(c: Checker, node: TupleExpression): Type {
  const { components, isInlineArray } = node;
  const types: Type[] = [];
  let purity = ExpressionFlag.Pure;
  for (const component of components) {
    if (component === undefined && types.length === 1 && components.length === 2 && c.has(Feature.UnevenTuples)) break;
    if (component === undefined) c.fatal(8381, node, "Only a tuple that is assigned to can leave out components.");
    const type = checkExpression(c, component);
    if (type.kind === TypeKind.Tuple && type.components.length === 0) {
      if (isInlineArray) c.fatal(5604, component, "This element of the array has no value.");
      if (!c.has(Feature.LooseTyping)) c.error(6473, component, "This component of the tuple has no value.");
    }
    if (type.kind === TypeKind.Rational && components.length > 1 && mobileType(type) === undefined)
      c.fatal(3390, component, "No type can hold this number.");
    types.push(type);
    purity &= c.purityOf(component);
  }
  c.addFlags(node, purity);
  if (isInlineArray) return arrayType(elementType(c, node, types), BigInt(types.length), DataLocation.Memory);
  return components.length === 1 ? types[0] : new TupleType(types);
}

function elementType(c: Checker, node: TupleExpression, types: readonly Type[]): Type {
  let common: Type | undefined;
  for (let i = 0; i < types.length && (i === 0 || common); i++) {
    const mobile = mobileType(types[i]);
    if (!mobile) c.fatal(9563, node.components[i] ?? node, `An array cannot hold ${describe(types[i])}.`);
    common = common ? commonType(common, types[i], c.language) : mobile;
  }
  if (common === undefined)
    c.fatal(6378, node, "The elements of this array have no common type.", "convert the first to the type you want.");
  if (common.kind > TypeKind.Mapping || (common.kind === TypeKind.Function && common.callable > CallableKind.External))
    c.fatal(9656, node, `An array cannot hold ${describe(common)}.`);
  if (c.isBoundToStorage(common)) c.fatal(1545, node, "An array literal lives in memory, which cannot hold mappings.");
  return common;
}
