import { forEachValue } from "../../analysis/uses";
import type { IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";

/** Finds an earlier function with the same code, such as the encoders of two types that differ only in name. */
export class EqualFunctions {
  private readonly byCode = new Map<string, IrFunction>();
  private readonly referenceNumbers = new Map<unknown, number>([[null, 0]]);

  /** The first function shown that has this one's code. Its callees should have been replaced by theirs. */
  representativeOf(fn: IrFunction): IrFunction {
    const code = this.codeOf(fn);
    const earlier = this.byCode.get(code);
    if (earlier === undefined) this.byCode.set(code, fn);
    return earlier ?? fn;
  }

  private codeOf(fn: IrFunction): string {
    const numbers = new Array<number>(fn.valueCount);
    let count = 0;
    const number = (value: Value): void => void (numbers[value.id] = count++);
    fn.params.forEach(number);
    forEachValue(fn, number);

    const code = [fn.params.length, fn.resultCount];
    forEachValue(fn, ({ op, aux, ref, args }) => {
      if (!this.referenceNumbers.has(ref)) this.referenceNumbers.set(ref, this.referenceNumbers.size);
      code.push(op, aux, this.referenceNumbers.get(ref)!, args.length);
      for (let i = 0; i < args.length; i++) code.push(args[i].id < 0 ? args[i].id : numbers[args[i].id]);
    });
    for (const { successors, predecessors } of fn.blocks) {
      code.push(predecessors.length);
      for (const { id } of successors) code.push(id);
      for (const { id } of predecessors) code.push(id);
    }
    return code.join();
  }
}
