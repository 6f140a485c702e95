import type { Diagnostics } from "../../source/diagnostics";
import type { Expression } from "../../syntax/tree";
import type { Model } from "../model";
import { type Rational, type Type, TypeKind } from "../types";

export interface Constant {
  readonly type: Type;
  readonly value: Rational;
}

/** The value of a constant expression. */
export function evaluateConstant(model: Model, node: Expression, _?: Diagnostics): Constant | undefined {
  const type = model.knownTypeOf(node);
  return type?.kind === TypeKind.Rational ? { type, value: type.value } : undefined;
}
