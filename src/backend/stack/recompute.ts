/**
 * Computes cheap values again at each use, so that they need not stay on the stack in between.
 *
 *   v = calldataload 4; …; sstore 0, v   →   …; w = calldataload 4; sstore 0, w
 *
 * Safe because they have no effects, and what they are made from is at hand wherever they were.
 */

import { mayFloat } from "../../analysis/legality";
import { forEachLiveAcross, isFree } from "../../analysis/liveness";
import { Loops } from "../../analysis/loops";
import { recurses } from "../../analysis/recursion";
import { countUses, forEachValue } from "../../analysis/uses";
import { Effect } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import type { Value } from "../../ir/value";
import { preparedEffectsOf } from "./prepare";
import type { WorkingCopy } from "./working-copy";

/** For a value with several uses, each of which pays for it again. */
const MOST_REPEATED = 3;
const DEAREST_GAS = 5;
/** For a value with one use, which is only computed later. */
const MOST_POSTPONED = 12;

/** How to make a value again. */
interface Recipe {
  /** The value, and those that only it uses. */
  readonly parts: Value[];
  /** The operands that must be kept in its place. */
  readonly bases: Set<Value>;
}

export class Recomputer {
  /** By value id: whether it has one use, and that in its own loop. */
  private readonly isUsedOnce: boolean[];
  private readonly parts = new Set<Value>();
  private readonly bases = new Set<Value>();
  /** Of all the function's instructions. */
  private effects = Effect.None;

  private readonly fn: IrFunction;

  constructor(private readonly workingCopy: WorkingCopy) {
    this.fn = workingCopy.fn;
    const loops = new Loops(this.fn);
    this.isUsedOnce = countUses(this.fn).map((count) => count === 1);
    // A call of itself counts as doing anything, but does only what the rest of the function does.
    forEachValue(this.fn, (value) => value.ref === workingCopy.original || (this.effects |= preparedEffectsOf(value)));
    forEachValue(this.fn, ({ op, args, block }) =>
      args.forEach((argument, i) => {
        const place = op === Op.Phi ? block!.predecessors[i] : block!;
        if (!isFree(argument) && loops.of(place) !== loops.of(argument.block!)) this.isUsedOnce[argument.id] = false;
      }),
    );
  }

  /**
   * Chooses those of the values that take more slots than what they are made from.
   * @param live Values that are all on the stack at one time.
   * @param allowsBases False to choose only values that are made from nothing.
   */
  chooseAmong(live: ReadonlySet<Value>, allowsBases: boolean): void {
    let recipes = [...live].map((value) => this.recipeFor(value)).filter((recipe) => recipe !== null);
    for (let count = Infinity; recipes.length < count;) {
      count = recipes.length;
      const sharers = new Map<Value, number>();
      for (const { bases } of recipes) for (const base of bases) sharers.set(base, (sharers.get(base) ?? 0) + 1);
      const slotsFor = (base: Value): number => (!allowsBases ? 1 : live.has(base) ? 0 : 1 / sharers.get(base)!);
      recipes = recipes.filter(({ bases }) => [...bases].reduce((sum, base) => sum + slotsFor(base), 0) < 1);
    }
    for (const { parts, bases } of recipes) {
      // Chains of recipes would multiply the work.
      if ([...bases].some((base) => this.parts.has(base)) || parts.some((part) => this.bases.has(part))) continue;
      for (const part of parts) this.parts.add(part);
      for (const base of bases) this.bases.add(base);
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
    copy.ref = value.ref;
    block.instructions.push(copy);
    this.workingCopy.noteRepeat(copy, value);
    return copy;
  }

  private recipeFor(value: Value): Recipe | null {
    const [qualifies, most] = this.isUsedOnce[value.id] ? [isPure, MOST_POSTPONED] : [isCheap, MOST_REPEATED];
    if (!qualifies(value, this.effects)) return null;
    const recipe: Recipe = { parts: [value], bases: new Set() };
    for (const { args } of recipe.parts) {
      for (const argument of args) {
        if (isFree(argument)) continue;
        if (this.isUsedOnce[argument.id] && qualifies(argument, this.effects) && recipe.parts.length < most)
          recipe.parts.push(argument);
        else recipe.bases.add(argument);
      }
    }
    return recipe;
  }
}

function isPure(value: Value, around: Effect): boolean {
  const isLinked = value.op >= Op.DataOffset && value.op <= Op.Immutable;
  return isLinked || (OPS[value.op].opcode !== undefined && mayFloat(value, around) && !isFree(value));
}

function isCheap(value: Value, around: Effect): boolean {
  return isPure(value, around) && OPS[value.op].gas <= DEAREST_GAS;
}
