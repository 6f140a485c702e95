/** The bodies of functions and modifiers. */
import { braces } from "../text";
import { condition, expression } from "./expressions";
import { isAvailable, valueFor } from "./references";
import { type Scope, type Signature, declarationText, stackOrMemory } from "./scope";
import { guarded, observe, returning, statements } from "./statements";
import { UINT, convert } from "./types";

export interface FunctionOptions {
  /** Such as `internal virtual`. */
  attributes: string;
  size: number;
  /** How many more variables to keep alive from its start to its end. */
  pressure?: number;
  /** A statement to end with. */
  last?: () => string;
}

export function functionText(scope: Scope, signature: Signature, options: FunctionOptions): string {
  const { choices, plan } = scope;
  const params = signature.params.map((slot) => scope.declare(slot, "p"));
  const applicable = scope.isInContract ? plan.modifiers : [];
  const modifiers = choices.list("modifier use", 0, 2 * applicable.length, () => {
    const { name, params } = choices.pick(applicable);
    return ` ${name}(${params.map((slot) => valueFor(scope, slot, 1)).join(", ")})`;
  });
  // A pointer to storage must be assigned before anything else may happen.
  const pointers = signature.results.map(
    (slot) => slot.location === "storage" && isAvailable(scope, slot) && valueFor(scope, slot, 0),
  );
  const results = signature.results.map((slot) => scope.declare(slot, "r"));
  scope.results = results;

  const lines = pointers.flatMap((pointer, i) => (pointer ? [`${results[i].name} = ${pointer};`] : []));
  const crowd = choices.list("crowd", options.pressure ?? 0, options.pressure ?? 0, () => {
    const type = choices.pick(plan.valueTypes);
    const initial = convert(
      `(${convert(expression(scope, type, 0), type, UINT)} ^ ${scope.variables.length})`,
      UINT,
      type,
    );
    const variable = scope.declare(stackOrMemory(type));
    lines.push(`${declarationText(variable)} = ${initial};`);
    return variable;
  });
  lines.push(...statements(scope, options.size), ...crowd.map(observe));
  if (options.last) lines.push(guarded(scope, options.last));
  if (results.length > 0 && !choices.oneIn(4)) lines.push(guarded(scope, () => returning(scope, results)));

  const returns = results.length > 0 ? ` returns (${results.map(declarationText).join(", ")})` : "";
  const attributes = `${options.attributes && " "}${options.attributes}${pointers.some(Boolean) ? "" : modifiers.join("")}`;
  return `function ${signature.name}(${params.map(declarationText).join(", ")})${attributes}${returns} ${braces(lines)}`;
}

export function modifierText(scope: Scope, { name, params }: Signature): string {
  const { choices } = scope;
  const declared = params.map((slot) => declarationText(scope.declare(slot, "p")));
  const before = statements(scope, 1);
  const placeholder = choices.pick([
    () => "_;",
    () => "_;\n_;",
    () => `if (${condition(scope, 0)}) _;`,
    () => "for (uint256 round; round < 2; round++) _;",
  ])();
  return `modifier ${name}(${declared.join(", ")}) ${braces([...before, placeholder, ...statements(scope, 1)])}`;
}
