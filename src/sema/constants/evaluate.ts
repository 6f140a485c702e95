/** Evaluates array lengths and storage base slots: literals, integer constants, `erc7201`, and arithmetic on them. */
import { type Diagnostics, FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { byteArray } from "../../source/utf8";
import { bigIntToBytes } from "../../support/bytes";
import { keccak256Word } from "../../support/keccak";
import { toWord } from "../../support/word";
import { withoutParentheses } from "../../syntax/queries";
import { isComparisonOperator, tokenText } from "../../syntax/token";
import {
  type BinaryOperation,
  type Expression,
  type FunctionCall,
  LiteralKind,
  type Node,
  NodeKind,
  type UnaryOperation,
  type VariableDeclaration,
  VariableMutability,
} from "../../syntax/tree";
import type { Model } from "../model";
import { Global } from "../symbols";
import {
  elementaryTypeOf,
  isByteArray,
  Rational,
  RationalType,
  StringLiteralType,
  type Type,
  TypeKind,
  UINT256,
} from "../types";
import { binaryResult, unaryResult } from "../typing/operator-rules";
import { describe } from "../typing/wording";
import { foldBinary, foldUnary } from "./arithmetic";
import { numberType } from "./literals";

export interface Constant {
  readonly type: Type;
  readonly value: Rational;
}

/** On the way to a number there may be strings, as bytes, for `erc7201`. */
interface Value {
  readonly type: Type;
  readonly value: Rational | string;
}

/** The most constants that one may be defined through. */
const MAX_DEPTH = 32;

/** With `diagnostics`, failing arithmetic is reported there and thrown as a `FatalError`. */
export function evaluateConstant(model: Model, node: Expression, diagnostics?: Diagnostics): Constant | undefined {
  const result = new Evaluator(model, diagnostics).evaluate(node);
  return result?.value instanceof Rational ? { type: result.type, value: result.value } : undefined;
}

/** The first slot of the namespace `id`, a string of bytes, as ERC-7201 defines it. */
export function erc7201Slot(id: string): bigint {
  return keccak256Word(bigIntToBytes(toWord(keccak256Word(byteArray(id)) - 1n), 32)) & ~0xffn;
}

class Evaluator {
  private depth = 0;
  private variables: Map<VariableDeclaration, Value | undefined> | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics | undefined,
  ) {}

  evaluate(expression: Expression): Value | undefined {
    const node = withoutParentheses(expression);
    switch (node.kind) {
      case NodeKind.Literal: {
        if (node.literalKind >= LiteralKind.String)
          return { type: new StringLiteralType(node.value), value: node.value };
        const type = node.literalKind === LiteralKind.Number ? numberType(node) : undefined;
        return type && { type, value: type.value };
      }
      case NodeKind.Identifier: {
        const target = this.model.targetOf(node);
        const isVariable = target?.kind === NodeKind.VariableDeclaration;
        return isVariable && target.mutability === VariableMutability.Constant ? this.variable(target) : undefined;
      }
      case NodeKind.UnaryOperation:
        return this.unary(node);
      case NodeKind.BinaryOperation:
        return this.chain(node);
      case NodeKind.FunctionCall:
        return this.call(node);
      default:
        return undefined;
    }
  }

  /**
   * A constant that is declared after an array type that uses it has no type yet, and so no value, as in solc. The
   * versions that compute exactly need only know that it is an integer.
   */
  private variable(node: VariableDeclaration): Value | undefined {
    const variables = (this.variables ??= new Map<VariableDeclaration, Value | undefined>());
    const isTyped = this.model.language.has(Feature.TypedConstantArithmetic);
    const type =
      this.model.knownTypeOf(node) ??
      (!isTyped && node.typeName?.kind === NodeKind.ElementaryTypeName ? elementaryTypeOf(node.typeName) : undefined);
    if (variables.has(node) || node.value === undefined || type === undefined) return variables.get(node);
    if (this.depth === MAX_DEPTH)
      return this.fail(5210, node, `\`${node.name}\` depends on itself, or on over ${MAX_DEPTH} levels of constants.`);
    this.depth++;
    const value = this.evaluate(node.value);
    const isExact = type.kind === TypeKind.Integer && !isTyped;
    const result = isExact ? value : convert(value?.value, type);
    this.depth--;
    variables.set(node, result);
    return result;
  }

  private unary(node: UnaryOperation): Value | undefined {
    const operand = this.evaluate(node.subExpression);
    const type = operand && unaryResult(node.operator, operand.type, this.model.language);
    if (type === undefined || !(operand?.value instanceof Rational)) return undefined;
    const value = foldUnary(node.operator, operand.value);
    return value && (convert(value, type) ?? this.overflow(3667, node, type));
  }

  private chain(last: BinaryOperation): Value | undefined {
    const operations: BinaryOperation[] = [];
    let first: Expression = last;
    for (; first.kind === NodeKind.BinaryOperation; first = first.leftExpression) operations.push(first);
    let result = this.evaluate(first);
    for (const node of operations.reverse()) {
      const right = this.evaluate(node.rightExpression);
      result = result && right && this.binary(node, result, right);
    }
    return result;
  }

  private binary(node: BinaryOperation, left: Value, right: Value): Value | undefined {
    const { operator } = node;
    if (isComparisonOperator(operator)) return undefined;
    const type = binaryResult(operator, left.type, right.type, this.model.language);
    if (type === undefined) {
      const operands = `${describe(left.type)} and ${describe(right.type)}`;
      return this.fail(6020, node, `\`${tokenText(operator)}\` cannot be computed for ${operands}.`);
    }
    if (type.kind === TypeKind.Rational) return { type, value: type.value };
    if (typeof left.value === "string" || typeof right.value === "string") return undefined;
    const value =
      convert(left.value, type) && convert(right.value, type) && foldBinary(operator, left.value, right.value);
    return value && (convert(value, type) ?? this.overflow(2643, node, type));
  }

  private call(node: FunctionCall): Value | undefined {
    const { expression, arguments: given } = node;
    if (expression.kind !== NodeKind.Identifier || this.model.builtinOf(expression)?.id !== Global.Erc7201)
      return undefined;
    if (given.length !== 1) return this.report(8248, node, `\`erc7201\` takes one argument, not ${given.length}.`);
    const id = this.evaluate(given[0])?.value;
    if (typeof id !== "string")
      return this.report(9796, given[0], "Here `erc7201` needs a string literal or a constant.");
    return { type: UINT256, value: Rational.integer(erc7201Slot(id)) };
  }

  private overflow(code: number, node: Node, type: Type): undefined {
    return this.fail(code, node, `The value of this constant expression does not fit ${describe(type)}.`);
  }

  private report(code: number, node: Node, message: string): undefined {
    this.diagnostics?.typeError(code, node, message);
    return undefined;
  }

  private fail(code: number, node: Node, message: string): undefined {
    if (this.diagnostics) throw new FatalError(this.diagnostics.typeError(code, node, message));
    return undefined;
  }
}

function convert(value: Rational | string | undefined, type: Type): Value | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "string") return isByteArray(type) ? { type, value } : undefined;
  if (type.kind === TypeKind.Rational) return { type: new RationalType(value, 0), value };
  if (type.kind !== TypeKind.Integer) return undefined;
  const { numerator, denominator } = value;
  if (numerator > type.max * denominator || numerator < type.min * denominator) return undefined;
  return { type, value: Rational.integer(value.truncated()) };
}
