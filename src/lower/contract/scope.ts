/**
 * Shares lowered functions among contracts.
 *
 * The code of a function depends on the most derived contract only through the questions that its lowering asks, such
 * as which override a call reaches or where a variable lies. Another contract reuses the very same `IrFunction` if it
 * gives the same answers, for the function and for all that it calls.
 */
import type { IrFunction } from "../../ir/function";
import type { ContractInfo } from "../../sema/contracts/contract-info";
import type { Node } from "../../syntax/tree";
import type { Environment } from "../environment";
import { Frame } from "../functions/frame";
import type { FunctionPointers } from "./function-pointers";

/** The functions that one declaration can have. */
export const enum Role {
  Body,
  /** What the dispatcher calls. */
  Entry,
  /** The same, where a contract modifier goes on after it. */
  ReturningEntry,
  /** Of a contract: sets its state variables. */
  Initialiser,
  Count,
}

/** Its answers are compared with `===`. */
export type Question<T> = (scope: CodeScope) => T;

/** One lowering of a function, with what it depends on. */
export class Variant {
  readonly questions: Question<unknown>[] = [];
  readonly answers: unknown[] = [];
  readonly callees = new Set<Variant>();
  /** False once it, or a callee, is known to use one contract's table of function pointers. */
  isShareable = true;

  constructor(
    readonly key: number,
    readonly fn: IrFunction,
  ) {}
}

/** The variants that contracts have made so far. */
export class SharedFunctions extends Map<number, Variant[]> {}

/** The code of one object: a contract's creation code, or its deployed code. */
export class CodeScope {
  /** Remembered by `entry.ts`, which is asked it for each function. */
  entriesCheckValue: boolean | undefined = undefined;
  private readonly variants = new Map<number, Variant>();
  private readonly misfits = new Set<Variant>();
  private readonly unbuilt: { variant: Variant; build: (f: Frame) => void }[] = [];

  constructor(
    readonly env: Environment,
    private readonly shared: SharedFunctions,
    readonly contract: ContractInfo,
    readonly pointers: FunctionPointers,
    readonly isCreation: boolean,
  ) {}

  /** A frame for a function that belongs to this object alone. */
  privateFrame(fn: IrFunction): Frame {
    return new Frame(fn, this, new Variant(-1, fn));
  }

  /** The function of a declaration. If no variant fits, `create` makes an empty one for `build` to fill later. */
  variantOf(node: Node, role: Role, create: () => IrFunction, build: (f: Frame) => void): Variant {
    const key = node.id * Role.Count + role;
    const known = this.variants.get(key);
    if (known !== undefined) return known;
    const candidates = this.shared.get(key)?.filter((variant) => variant.isShareable) ?? [];
    this.shared.set(key, candidates);
    for (const candidate of candidates) if (this.adopt(candidate)) return candidate;
    const variant = new Variant(key, create());
    candidates.push(variant);
    this.variants.set(key, variant);
    this.unbuilt.push({ variant, build });
    return variant;
  }

  /** Builds every function that has been asked for, and all that those ask for. */
  buildFunctions(): void {
    for (const { variant, build } of this.unbuilt) {
      const f = new Frame(variant.fn, this, variant);
      build(f);
      f.finish();
    }
    this.unbuilt.length = 0;
  }

  /** Takes over a variant and its callees, if all of them fit. */
  private adopt(root: Variant): boolean {
    // The map grows while it is walked; each variant leads back to one that calls it.
    const callers = new Map<Variant, Variant | undefined>([[root, undefined]]);
    for (const variant of callers.keys()) {
      const present = this.variants.get(variant.key);
      if (present === variant) continue;
      if (present !== undefined || !this.answersAlike(variant)) {
        for (let each: Variant | undefined = variant; each !== undefined; each = callers.get(each)) {
          this.misfits.add(each);
          each.isShareable &&= variant.isShareable;
        }
        return false;
      }
      for (const callee of variant.callees) if (!callers.has(callee)) callers.set(callee, variant);
    }
    for (const variant of callers.keys()) this.variants.set(variant.key, variant);
    return true;
  }

  private answersAlike(variant: Variant): boolean {
    if (!variant.isShareable || this.misfits.has(variant)) return false;
    return variant.questions.every((question, i) => question(this) === variant.answers[i]);
  }
}
