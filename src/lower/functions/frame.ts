import type { Block, IrFunction } from "../../ir/function";
import type { Model } from "../../sema/model";
import { Feature } from "../../source/language";
import type { Block as BlockStatement, VariableDeclaration } from "../../syntax/tree";
import { Code } from "../code";
import type { CodeScope, Question, Variant } from "../contract/scope";
import { convert } from "../values/convert";
import type { Item } from "../values/item";
import { LocalPlace } from "../values/place";

/** Where `break` and `continue` go. */
export interface Loop {
  readonly end: Block;
  /** Made when the first `continue` is met. */
  next: Block | null;
}

/** The body of a function, or of one use of a modifier, that is being lowered. */
export interface Body {
  /** Lowers `return`, given the values if it has any. */
  leave(results: readonly Item[] | undefined): void;
  /** Lowers `_;`. */
  placeholder(): void;
}

/** A function being built from Solidity source. */
export class Frame extends Code {
  readonly model: Model;
  locals = new Map<VariableDeclaration, LocalPlace>();
  body: Body = null!;
  /** The body that the code runs in. The arguments of a modifier run in the body of the modifier before it, if any. */
  enclosingBody: BlockStatement | null = null;
  loop: Loop | null = null;
  checksArithmetic: boolean;

  constructor(
    fn: IrFunction,
    readonly scope: CodeScope,
    /** What the function, or the one that it is a part of, depends on. */
    readonly variant: Variant,
  ) {
    super(fn, scope.env);
    this.model = scope.env.model;
    this.checksArithmetic = scope.env.has(Feature.CheckedArithmetic);
  }

  /** The only way for shared code to learn anything of the most derived contract. */
  ask<T>(question: Question<T>): T {
    const answer = question(this.scope);
    this.variant.questions.push(question);
    this.variant.answers.push(answer);
    return answer;
  }

  /** Outside all bodies, as in the initial value of a base's variable, the coder is the most derived contract's. */
  usesCoderV1(): boolean {
    const { enclosingBody, env } = this;
    if (enclosingBody !== null && env.has(Feature.CoderOfOwnFile)) return env.usesCoderV1(enclosingBody);
    return this.ask(({ contract, env }) => env.usesCoderV1(contract.definition));
  }

  /** A frame for a function that only this one calls. */
  nested(fn: IrFunction): Frame {
    return new Frame(fn, this.scope, this.variant);
  }

  declare(variable: VariableDeclaration, initial: Item): void {
    this.locals.set(variable, new LocalPlace(this, convert(this, initial, this.model.typeOf(variable))));
  }
}
