import { CallableKind, integerType, type Type, TypeKind } from "../types";
import { spell } from "./wording";

const REMOVED = "Solidity 0.8.0 removed this conversion; write";

/** How to get from one type to another in steps, where one explicit conversion does not do it. */
export function explicitConversionHelp(value: string, from: Type, to: Type): string | undefined {
  const target = to.kind === TypeKind.Address && to.payable ? "payable" : spell(to, true);
  const through = (step: Type | string): string =>
    `\`${target}(${typeof step === "string" ? step : spell(step, true)}(${value}))\``;
  switch (from.kind) {
    case TypeKind.Rational:
      if (to.kind !== TypeKind.Integer || !from.value.isInteger) return undefined;
      if (from.value.numerator === -1n) return `${REMOVED} \`type(${target}).max\`.`;
      return `\`${target}\` holds ${to.min} to ${to.max}.`;
    case TypeKind.Integer:
      if (to.kind === TypeKind.Integer) return `${REMOVED} ${through(integerType(to.bits, from.signed))}.`;
      if (to.kind === TypeKind.FixedBytes) return `write ${through(integerType(8 * to.bytes, false))}.`;
      if (to.kind !== TypeKind.Address && to.kind !== TypeKind.Contract) return undefined;
      return `${REMOVED} ${through(target === "address" ? "uint160" : "address")}.`;
    case TypeKind.Address:
      if (to.kind === TypeKind.Contract) return `the contract can receive ether, so write ${through("payable")}.`;
      return to.kind === TypeKind.Integer ? `${REMOVED} ${through(from.payable ? "address" : "uint160")}.` : undefined;
    case TypeKind.FixedBytes:
      return to.kind === TypeKind.Integer ? `write ${through(integerType(8 * from.bytes, false))}.` : undefined;
    case TypeKind.Contract:
      return to.kind === TypeKind.Contract || to.kind === TypeKind.Address ? `write ${through("address")}.` : undefined;
    case TypeKind.Function:
      if (from.callable !== CallableKind.External || to.kind !== TypeKind.Address) return undefined;
      return `Solidity 0.6.0 removed this conversion; write \`${value}.address\`.`;
    case TypeKind.UserDefinedValue:
      return `get its value with \`${from.definition.name}.unwrap(${value})\`.`;
    default:
      return undefined;
  }
}
