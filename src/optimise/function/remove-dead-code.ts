import { mayDrop } from "../../analysis/legality";
import type { IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";

/**
 * Removes the instructions that nothing observable depends on, among them phis that only feed each other.
 *
 *   v1 = sload 0; v2 = add v1, 1; stop   →   stop
 */
export function removeDeadCode(fn: IrFunction): boolean {
  const isLive = new Array<boolean>(fn.valueCount).fill(false);
  const pending: Value[] = [];
  for (const { instructions, exit } of fn.blocks) {
    pending.push(exit);
    for (let i = 0; i < instructions.length; i++) {
      const value = instructions[i];
      if (mayDrop(value)) continue;
      isLive[value.id] = true;
      pending.push(value);
    }
  }
  while (pending.length > 0) {
    const { args } = pending.pop()!;
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      if (argument.id < 0 || isLive[argument.id]) continue;
      isLive[argument.id] = true;
      pending.push(argument);
    }
  }

  let changed = false;
  const sweep = (values: Value[]): void => {
    let kept = 0;
    for (let i = 0; i < values.length; i++) if (isLive[values[i].id]) values[kept++] = values[i];
    if (kept === values.length) return;
    values.length = kept;
    changed = true;
  };
  for (const { phis, instructions } of fn.blocks) {
    sweep(phis);
    sweep(instructions);
  }
  return changed;
}
