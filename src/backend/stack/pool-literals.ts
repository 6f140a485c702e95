import { blockFrequencies } from "../../analysis/frequency";
import { forEachValue } from "../../analysis/uses";
import { weigh } from "../../evm/cost";
import { LONGEST_PLAIN_BITS, type LiteralForms } from "../../evm/literals";
import { Dominators } from "../../ir/dominators";
import { applyReplacements } from "../../ir/edit";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";

/** Each takes a slot that other values must be reached past. */
const MOST_POOLED = 5;
const DUP_COST = { gas: 3, bytes: 1 };
/** Working round one more slot, and popping it in the end. */
const UPKEEP = { gas: 5, bytes: 3 };
/** A use that runs less often than this, for each run of the function, is on the way to a revert. */
const RARE = 1 / 256;

/**
 * Makes a long constant once and copies it, where the function uses it often enough for that to pay.
 *
 *   a = mulmod x, x, P; b = mulmod a, x, P   →   p = literal P; a = mulmod x, x, p; b = mulmod a, x, p
 */
export function poolLiterals(fn: IrFunction, gasWeight: number, forms: LiteralForms): Value[] {
  const usersOf = new Map<Value, Value[]>();
  forEachValue(fn, (user) => {
    if (user.op === Op.Phi) return;
    for (const argument of user.args) {
      if (argument.op !== Op.Const || argument.bits <= LONGEST_PLAIN_BITS) continue;
      if (!usersOf.has(argument)) usersOf.set(argument, []);
      usersOf.get(argument)!.push(user);
    }
  });
  const repeated = [...usersOf].filter(([, users]) => users.length > 1);
  if (repeated.length === 0) return [];

  const frequencies = blockFrequencies(fn);
  const dominators = new Dominators(fn);
  const candidates = repeated.map(([constant, allUsers]) => {
    const users = allUsers.filter(({ block }) => frequencies[block!.id] > RARE);
    const home = users.reduce((id, { block }) => dominators.commonAncestor(id, block!.id), users[0]?.block!.id ?? 0);
    const makingAt = (id: number): number =>
      weigh(forms.cheapest(constant.word, gasWeight * frequencies[id]), gasWeight * frequencies[id]);
    let gain = -makingAt(home) - weigh(UPKEEP, gasWeight * frequencies[home]);
    for (const { block } of users) gain += makingAt(block!.id) - weigh(DUP_COST, gasWeight * frequencies[block!.id]);
    return { constant, users, block: fn.blocks[home], gain };
  });

  const chosen = candidates.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
  return chosen.slice(0, MOST_POOLED).map(({ constant, users, block }) => {
    const literal = fn.newValue(Op.Literal, [constant], block, users[0].span);
    const first = users[0].block === block ? block.instructions.indexOf(users[0]) : -1;
    block.instructions.splice(first < 0 ? block.instructions.length : first, 0, literal);
    for (const user of users) user.args = user.args.map((argument) => (argument === constant ? literal : argument));
    return literal;
  });
}

export function unpoolLiterals(fn: IrFunction, literals: readonly Value[]): void {
  for (const literal of literals) literal.replacement = literal.args[0];
  applyReplacements(fn);
}
