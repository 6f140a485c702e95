/**
 * Internal function pointers. Each is a small number, the same in a contract's creation code and deployed code, and 0
 * is invalid. A call goes through a dispatch function, which switches over the functions that have its shape.
 */
import { IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";
import type { FunctionType } from "../../sema/types";
import type { FunctionDefinition } from "../../syntax/tree";
import { Code } from "../code";
import { Panic, panic } from "../failures";
import type { Frame } from "../functions/frame";
import { bodyOf } from "../functions/function";
import { wordCountOfAll } from "../values/item";
import type { CodeScope } from "./scope";

interface Dispatch {
  readonly scope: CodeScope;
  readonly fn: IrFunction;
  readonly targets: Map<number, IrFunction>;
}

export class FunctionPointers {
  private readonly ids = new Map<FunctionDefinition, number>();
  private readonly takenInCreation = new Set<FunctionDefinition>();
  private readonly dispatches: Dispatch[] = [];

  pointerTo(f: Frame, target: FunctionDefinition): Value {
    f.variant.isShareable = false;
    if (f.scope.isCreation) this.takenInCreation.add(target);
    if (!this.ids.has(target)) this.ids.set(target, this.ids.size + 1);
    return f.value(this.ids.get(target)!);
  }

  /** The shape is the number of words, not the types, since assembly is used to cast between function types. */
  call(f: Frame, pointer: Value, args: readonly Value[], resultCount: number): Value[] {
    const { scope } = f;
    f.variant.isShareable = false;
    const paramCount = args.length + 1;
    let dispatch = this.dispatches.find(
      (each) => each.scope === scope && each.fn.params.length === paramCount && each.fn.resultCount === resultCount,
    );
    if (dispatch === undefined) {
      const fn = new IrFunction(`dispatch_${args.length}_${resultCount}`, paramCount, resultCount, f.env.constants);
      this.dispatches.push((dispatch = { scope, fn, targets: new Map() }));
    }
    return f.invoke(dispatch.fn, [...args, pointer]);
  }

  /** Lowers the functions that pointers reach, which may take more pointers, and then the dispatch functions. */
  complete(): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const dispatch of this.dispatches) {
        if (this.addTargets(dispatch)) changed = true;
        // At once, since the other object may only reuse a function whose questions have all been asked.
        dispatch.scope.buildFunctions();
      }
    }
    for (const dispatch of this.dispatches) buildDispatch(dispatch);
  }

  private addTargets({ scope, fn, targets }: Dispatch): boolean {
    const before = targets.size;
    for (const [target, id] of this.ids) {
      if (targets.has(id) || (scope.isCreation && !this.takenInCreation.has(target))) continue;
      const { parameters, returns } = scope.env.model.typeOf(target) as FunctionType;
      if (wordCountOfAll(parameters) === fn.params.length - 1 && wordCountOfAll(returns) === fn.resultCount)
        targets.set(id, bodyOf(scope, target).fn);
    }
    return targets.size > before;
  }
}

function buildDispatch({ scope, fn, targets }: Dispatch): void {
  const b = new Code(fn, scope.env);
  const blocks = Array.from(targets, () => b.newBlock());
  const invalid = b.newBlock();
  b.switch(fn.params.at(-1)!, Array.from(targets.keys(), BigInt), blocks, invalid);
  Array.from(targets.values()).forEach((target, i) => {
    b.enter(blocks[i]);
    b.ret(b.invoke(target, fn.params.slice(0, -1)));
  });
  b.enter(invalid);
  panic(b, Panic.InvalidFunction);
  b.finish();
}
