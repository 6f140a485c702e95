/**
 * Computes cheap values again at each use, so that they need not stay on the stack in between.
 *
 *   v = calldataload 4; …; sstore 0, v   →   …; w = calldataload 4; sstore 0, w
 *
 * Safe because they have no effects, and their one operand that is not free is at hand wherever they were.
 */

import { forEachLiveAcross, isFree } from "../../analysis/liveness";
import { recurses } from "../../analysis/recursion";
import { countUses } from "../../analysis/uses";
import { Effect } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { OPS } from "../../ir/op-table";
import type { Value } from "../../ir/value";
import type { WorkingCopy } from "./working-copy";

const MOST_INSTRUCTIONS = 3;
const DEAREST_GAS = 5;

/** How to make a value again. */
interface Recipe {
  /** The value, and those that only it uses. */
  readonly parts: Value[];
  /** The one operand that must be kept in its place, if any. */
  base: Value | null;
}

export class Recomputer {
  private readonly uses: number[];
  private readonly parts = new Set<Value>();
  private readonly bases = new Set<Value>();

  private readonly fn: IrFunction;

  constructor(private readonly workingCopy: WorkingCopy) {
    this.fn = workingCopy.fn;
    this.uses = countUses(this.fn);
  }

  /**
   * Chooses those of the values that take more slots than what they are made from.
   * @param live Values that are all on the stack at one time.
   * @param allowsBase False to choose only values that are made from nothing.
   */
  chooseAmong(live: ReadonlySet<Value>, allowsBase: boolean): void {
    const recipes = [...live].map((value) => this.recipeFor(value)).filter((recipe) => recipe !== null);
    const sharers = new Map<Value | null, number>();
    for (const { base } of recipes) sharers.set(base, (sharers.get(base) ?? 0) + 1);
    for (const { parts, base } of recipes) {
      const savesSlot = base === null || (allowsBase && (live.has(base) || sharers.get(base)! > 1));
      // Chains of recipes would multiply the work.
      if (!savesSlot || (base !== null && this.parts.has(base)) || parts.some((part) => this.bases.has(part))) continue;
      for (const part of parts) this.parts.add(part);
      if (base !== null) this.bases.add(base);
    }
  }

  /** Each word that is kept across such a call is kept at every level of the recursion. */
  chooseAcrossRecursion(): void {
    forEachLiveAcross(this.fn, (instruction, live) => recurses(instruction) && this.chooseAmong(live, true));
  }

  /** Rewrites the function, and says whether anything was chosen. */
  apply(): boolean {
    if (this.parts.size === 0) return false;
    for (const block of this.fn.blocks) {
      const again = (value: Value): Value => this.copyInto(block, value);
      const original = block.instructions;
      block.instructions = [];
      for (const value of original) {
        if (this.parts.has(value)) continue;
        value.args = value.args.map(again);
        block.instructions.push(value);
      }
      block.exit.args = block.exit.args.map(again);
      for (const next of block.successors) {
        const edge = next.predecessors.indexOf(block);
        for (const { args } of next.phis) args[edge] = again(args[edge]);
      }
    }
    return true;
  }

  private copyInto(block: Block, value: Value): Value {
    if (!this.parts.has(value)) return value;
    const args = value.args.map((argument) => this.copyInto(block, argument));
    const copy = this.fn.newValue(value.op, args, block, value.span);
    block.instructions.push(copy);
    this.workingCopy.noteRepeat(copy, value);
    return copy;
  }

  private recipeFor(value: Value): Recipe | null {
    if (!isCheap(value)) return null;
    const recipe: Recipe = { parts: [value], base: null };
    for (const { args } of recipe.parts) {
      for (const argument of args) {
        if (isFree(argument) || argument === recipe.base) continue;
        if (this.uses[argument.id] === 1 && isCheap(argument) && recipe.parts.length < MOST_INSTRUCTIONS)
          recipe.parts.push(argument);
        else if (recipe.base === null) recipe.base = argument;
        else return null;
      }
    }
    return recipe;
  }
}

function isCheap(value: Value): boolean {
  const { opcode, effects, gas } = OPS[value.op];
  return opcode !== undefined && effects === Effect.None && gas <= DEAREST_GAS && !isFree(value);
}
