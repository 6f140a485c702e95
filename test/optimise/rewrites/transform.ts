/** The part of the test that is bundled with the compiler, so that it can be seen which rules a term reaches. */
import { Aliases } from "../../../src/analysis/aliases";
import { Fork } from "../../../src/evm/forks";
import { Builder } from "../../../src/ir/builder";
import { Constants } from "../../../src/ir/constants";
import { IrFunction, MemoryUse } from "../../../src/ir/function";
import { Op, isChecked } from "../../../src/ir/op";
import type { Value } from "../../../src/ir/value";
import { PASSES, type PassName } from "../../../src/optimise/passes";
import { type Term, VARIABLES, foldTerm } from "./terms";

export interface Recipe {
  passes: PassName[];
  gasWeight: number;
}

/** What is left of a term. It fails if a condition is not zero, or if a checked operation in any part overflows. */
export interface Outcome {
  result: Term;
  conditions: Term[];
  /** Checked operations, whether or not their results are used. */
  checks: Term[];
  /** How many bits the compiler says the result has at most. */
  bits: number;
}

export function transform(term: Term, { passes, gasWeight }: Recipe): Outcome {
  const constants = new Constants();
  const names = Object.keys(VARIABLES);
  const failure = new IrFunction("failure", 0, 0, constants);
  const to = new Builder(new IrFunction("term", names.length, 1, constants));
  const { fn } = to;
  names.forEach((name, i) => (fn.params[i].bits = VARIABLES[name]));
  const leaf = (each: bigint | string) => (typeof each === "string" ? fn.params[names.indexOf(each)] : to.value(each));
  to.ret([foldTerm(term, leaf, (op, args) => to.instruction(op, args, isChecked(op) ? failure : null))]);
  to.finish();

  const memoryUse = MemoryUse.Managed;
  for (const name of passes)
    PASSES[name](fn, { fork: Fork.Byzantium, memoryUse, aliases: new Aliases(memoryUse), gasWeight });

  const [{ instructions, exit }] = fn.blocks;
  const termOf = (value: Value): Term => {
    const { op, args, word, id } = value;
    if (op !== Op.Keccak256)
      return op === Op.Const ? word : op === Op.Param ? names[id] : { op, args: args.map(termOf) };
    const stores = instructions.slice(0, instructions.indexOf(value)).filter((each) => each.op === Op.MStore);
    const hashed = [0n, 32n]
      .slice(0, args[1].aux / 32)
      .map((at) => stores.findLast((each) => each.args[0].word === at)!.args[1]);
    return { op: hashed.length === 1 ? Op.ArraySlot : Op.MappingSlot, args: hashed.map(termOf) };
  };
  const failures = instructions.filter(({ op }) => op === Op.FailIf || op === Op.Invoke);
  const [result = constants.zero] = exit.args;
  return {
    result: termOf(result),
    conditions: failures.map(({ args }) => (args.length > 0 ? termOf(args[0]) : 1n)),
    checks: instructions.filter(({ op }) => isChecked(op)).map(termOf),
    bits: result.bits,
  };
}
