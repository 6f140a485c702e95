/** Small programs on one theme each, in any language and for any target that the theme allows. */
import { FORK_NAMES, Fork } from "../../../../src/evm/forks";
import { encodeWord } from "../../../harness/literals";
import type { Choices } from "../../choices";
import type { Call, Program } from "../program";
import { computedCallee, costlyReasons, creations, deadYul, forgedSlice, narrowValues, shortTexts } from "./corners";
import { dirtyValues } from "./dirt";
import { gasLoop, gasReadings, writeThenFail } from "./gas";
import {
  callChain,
  callTower,
  earlyReturns,
  elseIfArms,
  liveValues,
  nesting,
  repeatedTerms,
  statementRun,
  switchCases,
  waitingValues,
} from "./growth";
import { freshMemory, liveScratch, oddObjects } from "./memory";
import { computedPointers, hugeElements } from "./objects";
import { operandOrder } from "./order";
import { mixedPointers } from "./pointers";
import { recursion, wideRecursion } from "./recursion";
import { convergingFunctions, unusedResults } from "./signatures";
import { Sketch } from "./sketch";
import type { Arguments } from "./words";

interface Theme {
  write(sketch: Sketch): Arguments[];
  weight: number;
  /** The oldest target and language that it can be written for. */
  fork?: Fork;
  minor?: number;
}

export const THEMES: Record<string, Theme> = {
  "else-if arms": { write: elseIfArms, weight: 5 },
  "switch cases": { write: switchCases, weight: 3 },
  nesting: { write: nesting, weight: 4 },
  "statement run": { write: statementRun, weight: 5 },
  "repeated terms": { write: repeatedTerms, weight: 4 },
  "live values": { write: liveValues, weight: 4 },
  "waiting values": { write: waitingValues, weight: 2, minor: 5 },
  "call chain": { write: callChain, weight: 3 },
  "call tower": { write: callTower, weight: 3, minor: 5 },
  "early returns": { write: earlyReturns, weight: 1 },
  recursion: { write: recursion, weight: 6 },
  "wide recursion": { write: wideRecursion, weight: 2 },
  "mixed pointers": { write: mixedPointers, weight: 6 },
  "unused results": { write: unusedResults, weight: 4, minor: 5 },
  "converging functions": { write: convergingFunctions, weight: 3, minor: 5 },
  "gas loop": { write: gasLoop, weight: 3, fork: Fork.Byzantium },
  "gas readings": { write: gasReadings, weight: 5, fork: Fork.Byzantium },
  "write, then fail": { write: writeThenFail, weight: 5, fork: Fork.Byzantium },
  "live scratch": { write: liveScratch, weight: 7 },
  // In 0.4, a hash leaves a copy of its argument above the free pointer.
  "fresh memory": { write: freshMemory, weight: 5, minor: 5 },
  "odd objects": { write: oddObjects, weight: 4 },
  "computed pointers": { write: computedPointers, weight: 3, minor: 8, fork: Fork.Constantinople },
  "huge elements": { write: hugeElements, weight: 1, minor: 8 },
  "computed callee": { write: computedCallee, weight: 3 },
  "dead Yul": { write: deadYul, weight: 3 },
  "costly reasons": { write: costlyReasons, weight: 3, minor: 7 },
  "forged slice": { write: forgedSlice, weight: 2, minor: 8 },
  creations: { write: creations, weight: 1, minor: 7 },
  "narrow values": { write: narrowValues, weight: 5 },
  "short texts": { write: shortTexts, weight: 2, fork: Fork.Byzantium },
  "operand order": { write: operandOrder, weight: 5, minor: 8, fork: Fork.Byzantium },
  "dirty values": { write: dirtyValues, weight: 5, minor: 8, fork: Fork.Constantinople },
};

/** By minor version, with the newest target that each knows. */
export const OLD_LANGUAGES: Record<number, [release: string, newest: Fork]> = {
  4: ["0.4.26", Fork.Byzantium],
  5: ["0.5.17", Fork.Istanbul],
  6: ["0.6.12", Fork.Istanbul],
  7: ["0.7.6", Fork.Istanbul],
};

export function generateFocused(choices: Choices): Omit<Program, "runs" | "optimise"> {
  const theme = choices.weighted(Object.entries(THEMES).map(([name, { weight }]) => [weight, name] as const));
  const { write, fork: oldest = Fork.Homestead, minor: least = 4 } = THEMES[theme];
  // The two oldest releases of solc-js are five times as slow as the others.
  const minor = choices.oneIn(5) ? Math.max(least, choices.pick([7, 7, 6, 6, 5, 4])) : 8;
  const [language, newest] = OLD_LANGUAGES[minor] ?? [undefined, Fork.Osaka];
  const fork: Fork = choices.oneIn(3) ? choices.between(oldest, newest) : newest;
  const sketch = new Sketch(choices, minor, fork);
  const calls = choices.group("theme", () => write(sketch)).map(callOfRun);
  if (write === recursion || write === wideRecursion) calls.push({ ...callOfRun([12n, 5n]), goesDeep: true });
  return {
    theme,
    ...sketch.write(),
    language,
    evmVersion: FORK_NAMES[fork],
    stripsReasons: sketch.stripsReasons,
    isBeyondSolc: sketch.isBeyondSolc,
    calls: [{ signature: "constructor()", data: "", value: 20 }, ...calls],
  };
}

function callOfRun(words: Arguments): Call {
  return { signature: "run(uint256,uint256)", data: words.map(encodeWord).join(""), value: 0 };
}
