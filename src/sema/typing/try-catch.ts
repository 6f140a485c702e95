import { Fork } from "../../evm/forks";
import { Feature } from "../../source/language";
import { NodeKind, type TryCatchClause, type TryStatement } from "../../syntax/tree";
import { BYTES_MEMORY, CallableKind, type FunctionType, sameType, STRING_MEMORY, TypeKind, UINT256 } from "../types";
import { readableResults } from "./calls";
import type { Checker } from "./checker";
import { checkExpression } from "./expressions";
import { checkStatement } from "./statements";
import { checkVariable } from "./variables";
import { count, describe, spell } from "./wording";

/** For each kind of `catch`: its parameter, and the codes for a second one, a wrong parameter and an old EVM. */
const CLAUSES = new Map([
  ["", { parameter: BYTES_MEMORY, repeated: 5320, malformed: 6231, unsupported: 9908 }],
  ["Error", { parameter: STRING_MEMORY, repeated: 1036, malformed: 2943, unsupported: 1812 }],
  ["Panic", { parameter: UINT256, repeated: 6732, malformed: 1271, unsupported: 1812 }],
]);

const CAN_BE_TRIED = [CallableKind.External, CallableKind.Creation, CallableKind.DelegateCall];

export function checkTry(c: Checker, node: TryStatement): void {
  const { externalCall, clauses } = node;
  checkExpression(c, externalCall);
  for (const clause of clauses) {
    for (const parameter of clause.parameters?.parameters ?? []) checkVariable(c, parameter);
    checkStatement(c, clause.block);
  }
  const callee = externalCall.kind === NodeKind.FunctionCall ? c.typeOf(externalCall.expression) : undefined;
  if (callee?.kind !== TypeKind.Function || !CAN_BE_TRIED.includes(callee.callable)) {
    const code = callee?.kind === TypeKind.Function ? 2536 : 5347;
    c.error(code, externalCall, "`try` needs a call of an external function, or `new` of a contract.").help(
      "a public function of this contract can be called externally as `this.f(…)`.",
    );
    return;
  }
  checkSuccessClause(c, clauses[0], callee);
  const seen = new Map<string, TryCatchClause>();
  for (const clause of clauses.slice(1)) {
    checkCatchClause(c, clause, seen.get(clause.errorName));
    seen.set(clause.errorName, clause);
  }
}

function checkSuccessClause(c: Checker, clause: TryCatchClause, callee: FunctionType): void {
  const variables = clause.parameters?.parameters;
  if (variables === undefined) return;
  const results = readableResults(c, callee);
  if (results.length !== variables.length)
    c.error(2800, clause, `The call returns ${count(results.length, "value")}, not ${variables.length}.`);
  variables.slice(0, results.length).forEach((variable, i) => {
    if (!sameType(c.typeOf(variable), results[i]))
      c.error(6509, variable, `This must have exactly the type that the call returns, ${describe(results[i])}.`);
  });
}

function checkCatchClause(c: Checker, clause: TryCatchClause, earlier: TryCatchClause | undefined): void {
  const { errorName } = clause;
  const rules = errorName === "Panic" && !c.has(Feature.CatchPanic) ? undefined : CLAUSES.get(errorName);
  if (rules === undefined) {
    c.error(3542, clause, `\`catch\` cannot pick out \`${errorName}\`.`).help(
      errorName === "Panic"
        ? c.language.explainAbsence(Feature.CatchPanic)
        : "it knows `Error` and `Panic`; for the others write `catch (bytes memory data)`, and look at the selector.",
    );
    return;
  }
  if (earlier)
    c.error(rules.repeated, clause, "This `try` already has a clause of this kind.").see(earlier, "The first is here.");
  const variables = clause.parameters?.parameters ?? [];
  if (errorName === "" && variables.length === 0) return;
  if (variables.length !== 1 || c.typeOf(variables[0]) !== rules.parameter)
    c.error(rules.malformed, clause, "This clause has the wrong parameters.").help(
      `write \`catch ${errorName}(${spell(rules.parameter, false)} …)\`.`,
    );
  if (c.fork < Fork.Byzantium)
    c.error(rules.unsupported, clause, "The selected EVM version cannot read the data of a revert.").help(
      "write a bare `catch`, or set `evmVersion` to `byzantium` or later.",
    );
}
