/** What each kind of program declares, and which statements it favours. */
import { Fork } from "../../../../src/evm/forks";
import { ADDRESS, BOOL, BYTES, type Type, UINT, array, fixedBytes, int, mapping } from "../../solidity/general/types";
import { YUL_ARITHMETIC, YUL_MEMORY, YUL_STORAGE } from "./assembly";
import { CALLS_OUT, CHILDREN, DELEGATION, INTERNAL_CALLS, LIBRARY_CALLS, PAYMENTS, SELF_CALLS } from "./calls";
import { CONTEXT } from "./context";
import type { Draft, Writers } from "./draft";
import { LOOPS } from "./loops";
import { ENCODING, MEMORY, STORAGE } from "./objects";
import { PATTERNS, install } from "./patterns";
import { declaration } from "./statements";

export interface Theme {
  weight: number;
  /** Declares state, and gives the statements to use beside the basic ones. */
  prepare(draft: Draft): Writers;
  /** Whether each function starts with objects in memory. */
  allocates?: boolean;
  hasHelpers?: boolean;
  /** Whether all its programs are deep, and not only some. */
  isDeep?: boolean;
}

const ARITHMETIC: Writers = [[14, (scope) => declaration(scope, 2)]];

/** A theme with some plain variables and, if it stores objects, a variable or two for each of `objectTypes`. */
function theme(weight: number, writers: Writers[], objects: "none" | "stored" | "allocated" | "both"): Theme {
  const prepare = (draft: Draft) => {
    declareValues(draft, objects === "none" ? 3 : 2);
    if (objects !== "none") chooseObjects(draft, objects !== "allocated");
    if (objects === "stored" || objects === "both") storeObjects(draft);
    return writers.flat();
  };
  return { weight, prepare, allocates: objects === "allocated" || objects === "both" };
}

export const THEMES: Record<string, Theme> = {
  arithmetic: theme(8, [ARITHMETIC], "none"),
  "Yul arithmetic": theme(4, [YUL_ARITHMETIC, YUL_ARITHMETIC], "none"),
  storage: theme(10, [STORAGE], "stored"),
  memory: theme(6, [MEMORY], "allocated"),
  copies: theme(5, [STORAGE, MEMORY], "both"),
  encoding: theme(4, [ENCODING], "both"),
  "counting loops": theme(4, [LOOPS], "none"),
  "storage loops": theme(6, [LOOPS, STORAGE], "stored"),
  "memory loops": theme(6, [LOOPS, MEMORY], "allocated"),
  "Yul memory": theme(5, [YUL_MEMORY, YUL_MEMORY, MEMORY], "allocated"),
  "Yul storage": theme(5, [YUL_STORAGE, YUL_STORAGE, STORAGE], "stored"),
  "calls out": theme(5, [CALLS_OUT], "none"),
  "calls and objects": theme(3, [CALLS_OUT, STORAGE, LOOPS], "both"),
  context: theme(3, [CONTEXT, CONTEXT, CALLS_OUT, SELF_CALLS], "none"),
  ether: theme(3, [PAYMENTS, PAYMENTS], "none"),
  "self calls": theme(4, [SELF_CALLS, SELF_CALLS], "none"),
  "ether in self calls": theme(2, [PAYMENTS, SELF_CALLS], "none"),
  delegation: theme(1, [DELEGATION, CALLS_OUT], "none"),
  recursion: { ...theme(4, [INTERNAL_CALLS, INTERNAL_CALLS, MEMORY], "both"), hasHelpers: true },
  children: {
    weight: 3,
    prepare(draft) {
      declareValues(draft, 2);
      draft.members.push("Child child;");
      if (draft.choices.oneIn(2)) draft.setup.push("child = new Child(1, who);");
      return CHILDREN;
    },
  },
  library: {
    weight: 2,
    allocates: true,
    prepare(draft) {
      declareValues(draft, 1);
      draft.objectTypes.push(array(UINT), mapping(UINT, UINT));
      storeObjects(draft);
      return [...LIBRARY_CALLS, ...LIBRARY_CALLS];
    },
  },
  ...Object.fromEntries(
    Object.entries(PATTERNS).map(([name, pattern]) => [
      name,
      {
        // The few programs of `edges` are run by name.
        weight: name === "edges" ? 0 : name === "ledger" || name === "lock" ? 4 : 2,
        isDeep: true,
        prepare: (draft: Draft) => install(draft, pattern),
      },
    ]),
  ),
};

export function valueType({ choices }: Draft): Type {
  const size = () => (choices.oneIn(3) ? choices.between(1, 32) : choices.pick([1, 1, 2, 8, 16, 32]));
  return choices.weighted<() => Type>([
    [6, () => int(false, 8 * size())],
    [5, () => int(true, 8 * size())],
    [2, () => fixedBytes(size())],
    [2, () => choices.pick([BOOL, ADDRESS])],
  ])();
}

function declareValues(draft: Draft, most: number): void {
  const { choices, minor, fork } = draft;
  choices.list("state", 1, most, () => {
    const attribute = choices.weighted([
      [8, ""],
      [minor >= 8 && fork >= Fork.Cancun ? 2 : 0, "transient"],
      [minor >= 7 ? 1 : 0, "immutable"],
    ]);
    draft.declare(choices.pick(draft.valueTypes), undefined, { attribute, isReadOnly: attribute === "immutable" });
  });
}

/** Each type may be built from the one before. */
function chooseObjects(draft: Draft, hasMappings: boolean): void {
  const { choices, objectTypes, valueTypes } = draft;
  const value = () => choices.pick(valueTypes);
  const part = () => (objectTypes.length > 0 && !choices.oneIn(3) ? objectTypes.at(-1)! : value());
  const struct = (): Type => {
    const members = [part(), ...choices.list("member", 1, 2, value)];
    if (choices.oneIn(2)) members.reverse();
    const name = draft.fresh("S");
    draft.members.push(`struct ${name} { ${members.map((member, i) => `${member.name} m${i}; `).join("")}}`);
    return { kind: "struct", name, members };
  };
  choices.list("object type", 1, 2, () =>
    objectTypes.push(
      choices.weighted<() => Type>([
        [6, () => array(part())],
        [2, () => array(part(), choices.between(2, 3))],
        [3, struct],
        [2, () => BYTES],
        [hasMappings ? 4 : 0, () => mapping(choices.pick([UINT, UINT, ADDRESS, value(), BYTES]), part())],
      ])(),
    ),
  );
}

function storeObjects(draft: Draft): void {
  const { choices, objectTypes } = draft;
  for (const type of objectTypes) draft.declare(type);
  if (objectTypes.length > 0 && choices.oneIn(2)) draft.declare(choices.pick(objectTypes));
}
