import type { FunctionPass } from "./context";
import { expand } from "./expand/expand";
import { supportOldForks } from "./expand/old-forks";
import { selectInstructions } from "./expand/select-instructions";
import { expandSwitches } from "./expand/switches";
import { cleanControlFlow } from "./function/clean-control-flow";
import { convertBranches } from "./function/convert-branches";
import { foldHashes } from "./function/fold-hashes";
import { hoistInvariants } from "./function/hoist-invariants";
import { mergeChecks } from "./function/merge-checks";
import { mergeZeroStores } from "./function/merge-zero-stores";
import { promoteSlots } from "./function/promote-slots";
import { removeChecks } from "./function/remove-checks";
import { removeDeadCode } from "./function/remove-dead-code";
import { removeDeadStores, removeLastDeadStores } from "./function/remove-dead-stores";
import { rotateLoops } from "./function/rotate-loops";
import { simplify } from "./function/simplify";
import { splitObjects } from "./function/split-objects";
import { storeHashedWords } from "./function/store-hashed-words";
import { threadJumps } from "./function/thread-jumps";

/** Every pass that works on one function. Timings, dumps and tests know them by these names. */
export const PASSES = {
  simplify,
  "clean-control-flow": cleanControlFlow,
  "thread-jumps": threadJumps,
  "convert-branches": convertBranches,
  "remove-dead-code": removeDeadCode,
  "remove-dead-stores": removeDeadStores,
  "remove-last-dead-stores": removeLastDeadStores,
  "remove-checks": removeChecks,
  "split-objects": splitObjects,
  "store-hashed-words": storeHashedWords,
  "hoist-invariants": hoistInvariants,
  "rotate-loops": rotateLoops,
  "promote-slots": promoteSlots,
  "fold-hashes": foldHashes,
  "merge-checks": mergeChecks,
  "merge-zero-stores": mergeZeroStores,
  expand,
  "expand-switches": expandSwitches,
  "select-instructions": selectInstructions,
  "support-old-forks": supportOldForks,
} satisfies Record<string, FunctionPass>;

export type PassName = keyof typeof PASSES;

/** A pass to run; or a list whose other steps run only if its first pass changes something. */
export type Step = PassName | readonly [PassName, ...Step[]];

/** While Solidity's operations are still visible. Callers are optimised after this, and may inline the result. */
export const OPTIMISE: readonly Step[] = [
  "store-hashed-words",
  "clean-control-flow",
  ["simplify", "clean-control-flow"],
  "remove-dead-code",
  ["split-objects", "simplify", "remove-dead-code", ["split-objects", "simplify", "remove-dead-code"]],
  ["thread-jumps", "clean-control-flow"],
  ["remove-checks", "simplify", "remove-dead-code", "clean-control-flow"],
  ["convert-branches", "clean-control-flow", "simplify"],
  ["hoist-invariants", "simplify", "clean-control-flow"],
  [
    "rotate-loops",
    "simplify",
    "clean-control-flow",
    "hoist-invariants",
    "simplify",
    "remove-dead-code",
    "clean-control-flow",
  ],
  ["promote-slots", "simplify", "clean-control-flow"],
];

/** Once nothing more will be inlined. */
export const FINISH: readonly Step[] = [
  ["fold-hashes", "simplify"],
  "remove-dead-stores",
  "remove-dead-code",
  ["expand", "simplify"],
  "remove-last-dead-stores",
  "merge-zero-stores",
  "expand-switches",
  "select-instructions",
  "remove-dead-code",
  ["merge-checks", "remove-dead-code"],
  "clean-control-flow",
  "support-old-forks",
];

/** With the optimiser off: only what the back end needs. */
export const PLAIN: readonly Step[] = ["expand", "expand-switches", "support-old-forks"];
