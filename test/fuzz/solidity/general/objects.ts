/** Random statements that copy, alias, resize and clear objects. */
import { expression, update } from "./expressions";
import { type Place, findPlace, ofType } from "./places";
import { isAvailable, referenceTo, valueFor } from "./references";
import { type Scope, stackOrMemory } from "./scope";
import { BYTES, PRICE, type Type, contains, isCopyable, isValue, partsOf, widensTo } from "./types";

const isObject = (type: Type) => !isValue(type) && isCopyable(type);
const isResizable = (type: Type) => type === BYTES || (type.kind === "array" && type.length === undefined);

export function objectStatement(scope: Scope): string | undefined {
  return scope.choices.weighted<(scope: Scope) => string | undefined>([
    [6, assign],
    [5, resize],
    [6, updateStoredPart],
    [2, clear],
    [1, copyConverting],
    [1, recode],
  ])(scope);
}

/** solc's legacy pipeline cannot copy these from memory or calldata to storage. */
export function hasArrayOfStructs(type: Type): boolean {
  return contains(type, (part) => part.kind === "array" && part.element.kind === "struct");
}

function isPointer({ variable, location }: Place): boolean {
  return location === "storage" && variable !== undefined && !variable.isState;
}

function sourceForStorage(scope: Scope, type: Type): string {
  const inStorage = { type, location: "storage" } as const;
  const staysInStorage = hasArrayOfStructs(type) && isAvailable(scope, inStorage) && !scope.choices.oneIn(8);
  return valueFor(scope, staysInStorage ? inStorage : stackOrMemory(type), 1);
}

function assign(scope: Scope): string | undefined {
  const target = findPlace(scope, { test: isObject, isWritten: true });
  if (!target) return undefined;
  const copies = target.location === "storage" && !isPointer(target);
  return `${target.text} = ${copies ? sourceForStorage(scope, target.type) : referenceTo(scope, target, 2)};`;
}

/** Parts of objects in storage share slots, at offsets that may be known only at run time. */
function updateStoredPart(scope: Scope): string | undefined {
  const target = findPlace(scope, { test: isValue, locations: ["storage"], isWritten: true, isPart: true });
  return target && `${update(scope, target.text, target.type, 1)};`;
}

function resize(scope: Scope): string | undefined {
  const { choices } = scope;
  const list = findPlace(scope, { test: isResizable, locations: ["storage"] });
  if (!list) return undefined;
  const [element] = partsOf(list.type);
  return choices.weighted<() => string>([
    [2, () => `${list.text}.push();`],
    [isCopyable(element) ? 5 : 0, () => `${list.text}.push(${sourceForStorage(scope, element)});`],
    [isValue(element) ? 1 : 0, () => `${list.text}.push() = ${expression(scope, element, 1)};`],
    [
      3,
      () => {
        if (list.isPure && !choices.oneIn(10)) scope.guards.push(`${list.text}.length > 0`);
        return `${list.text}.pop();`;
      },
    ],
  ])();
}

function clear(scope: Scope): string | undefined {
  const target = findPlace(scope, { test: (type) => type.kind !== "mapping" && type !== PRICE, isWritten: true });
  return target && !isPointer(target) ? `delete ${target.text};` : undefined;
}

/** An array in storage takes any array that is no longer, and whose elements are no wider. */
function copyConverting(scope: Scope): string | undefined {
  const { choices, plan } = scope;
  const test = (type: Type) => type.kind === "array" && isValue(type.element);
  const target = findPlace(scope, { test, locations: ["storage"] });
  if (target?.type.kind !== "array" || isPointer(target)) return undefined;
  const { element, length } = target.type;
  const fits = (type: Type) =>
    type.kind === "array" && widensTo(type.element, element) && (type.length ?? Infinity) <= (length ?? Infinity);
  const source = choices.oneIn(2) ? findPlace(scope, { test: fits }) : undefined;
  const narrow = choices.pick([element, ...plan.valueTypes.filter((type) => widensTo(type, element))]);
  const elements = () =>
    Array.from({ length: choices.between(1, Math.min(3, length ?? 3)) }, () => expression(scope, narrow, 0));
  return `${target.text} = ${source?.text ?? `[${elements().join(", ")}]`};`;
}

function recode(scope: Scope): string | undefined {
  const target = findPlace(scope, { test: isObject, locations: ["memory"] });
  const source = target && findPlace(scope, { test: ofType(target.type) });
  return source && `${target.text} = abi.decode(abi.encode(${source.text}), (${target.type.name}));`;
}
