import { forEachValue } from "../../analysis/uses";
import type { IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";

/** Numbers functions by their code, to find those that differ only in name, such as the encoders of two like types. */
export class CodeNumbers {
  private readonly byCode = new Map<string, number>();
  private readonly byFunction = new WeakMap<IrFunction, number>();
  private readonly referenceNumbers = new Map<unknown, number>([[null, 0]]);

  /** Equal for two functions with the same instructions and the very same callees. They must not change afterwards. */
  of(fn: IrFunction): number {
    let number = this.byFunction.get(fn);
    if (number === undefined) {
      const code = this.codeOf(fn);
      number = this.byCode.get(code) ?? this.byCode.size;
      this.byCode.set(code, number);
      this.byFunction.set(fn, number);
    }
    return number;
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
