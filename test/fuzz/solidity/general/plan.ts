/** The first decisions about a program: its topics, its types and its functions' signatures. */
import { Fork } from "../../../../src/evm/forks";
import type { Choices } from "../../choices";
import { type Location, type Plan, type Signature, type Slot, stackOrMemory } from "./scope";
import { ADDRESS, BOOL, BYTES, COLOUR, PRICE, STRING, type Type, UINT } from "./types";
import { array, fixedBytes, int, isCopyable, isValue, mapping, partsOf } from "./types";

export function makePlan(choices: Choices, fork: Fork): Plan {
  const weight = (usual: number) => choices.pick([0, 0, usual, 3 * usual]);
  const weights = {
    arithmetic: weight(2),
    effects: weight(2),
    control: 1 + weight(2),
    references: choices.pick([0, 1, 2, 4]),
    calls: weight(2),
    external: choices.oneIn(2) ? weight(2) : 0,
    assembly: choices.oneIn(2) && fork >= Fork.Constantinople ? weight(3) : 0,
    builtins: weight(1),
  };
  const valueTypes = [UINT, ...choices.list("value type", 2, 3, () => valueType(choices))];
  const referenceTypes: Type[] = [];
  const least = Math.min(2, weights.references);
  choices.list("reference type", least, least + 1, (i) =>
    referenceTypes.push(referenceType(choices, valueTypes, referenceTypes, i)),
  );

  const plan: Plan = {
    choices,
    weights,
    valueTypes,
    referenceTypes,
    externals: [],
    hook: null,
    modifiers: [],
    cyclic: [],
    fork,
    usesUnsafeAssembly: choices.oneIn(2),
    usesFuel: false,
    events: new Set(),
  };
  const external = (name: string) =>
    choices.group("signature", () => signature(plan, name, ["calldata", "memory"], ["memory"], 2));
  plan.externals = [external("run"), ...choices.list("second", 0, 1, () => external("also"))];
  const word = () => stackOrMemory(choices.pick(valueTypes));
  if (weights.calls > 0 && choices.oneIn(3)) plan.hook = { name: "hook", params: [word(), word()], results: [word()] };
  return plan;
}

export function signature(plan: Plan, name: string, inputs: Location[], outputs: Location[], least: number): Signature {
  const params = plan.choices.list("parameter", least, 3, () => slot(plan, inputs));
  return {
    name,
    params,
    results: plan.choices.list("result", 1, plan.choices.pick([1, 1, 2]), () => slot(plan, outputs)),
  };
}

function slot({ choices, valueTypes, referenceTypes, weights }: Plan, locations: Location[]): Slot {
  const location = choices.pick(locations);
  const withParts = (type: Type): Type[] => (isValue(type) ? [] : [type, ...partsOf(type).flatMap(withParts)]);
  const objects = referenceTypes.flatMap(withParts).filter((type) => location === "storage" || isCopyable(type));
  const isObject = objects.length > 0 && choices.below(7) >= 6 - weights.references;
  return isObject ? { type: choices.pick(objects), location } : stackOrMemory(choices.pick(valueTypes));
}

function valueType(choices: Choices): Type {
  const size = () => (choices.oneIn(2) ? choices.between(1, 32) : choices.pick([1, 2, 8, 16, 32]));
  return choices.weighted<() => Type>([
    [6, () => int(false, 8 * size())],
    [6, () => int(true, 8 * size())],
    [2, () => fixedBytes(size())],
    [3, () => choices.pick([BOOL, ADDRESS, COLOUR, PRICE])],
  ])();
}

function referenceType(choices: Choices, values: Type[], earlier: Type[], index: number): Type {
  const value = () => choices.recent(choices.oneIn(4) ? values : values.slice(-2));
  const list = (element: Type) =>
    array(element, choices.oneIn(3) ? choices.between(1, isValue(element) ? 5 : 2) : undefined);
  const part = () =>
    choices.weighted<() => Type>([
      [8, value],
      [earlier.length > 0 ? 5 : 0, () => choices.pick(earlier)],
      [1, () => choices.pick([BYTES, STRING])],
      [2, () => list(value())],
    ])();
  return choices.weighted<() => Type>([
    [4, () => list(part())],
    [
      4,
      () => ({
        kind: "struct",
        name: `S${index}`,
        members: [part(), ...choices.list("member", 1, 3, () => (choices.oneIn(2) ? value() : part()))],
      }),
    ],
    [2, () => mapping(choices.oneIn(6) ? choices.pick([BYTES, STRING]) : value(), part())],
    [2, () => choices.pick([BYTES, BYTES, STRING])],
  ])();
}
