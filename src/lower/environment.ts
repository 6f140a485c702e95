import type { Constants } from "../ir/constants";
import { IrFunction } from "../ir/function";
import type { DataSegment, IrObject } from "../ir/object";
import type { Model } from "../sema/model";
import type { Feature } from "../source/language";
import { byteArray } from "../source/utf8";
import type { ContractDefinition, Node } from "../syntax/tree";
import { Code, type HelperBody } from "./code";
import { type Meaning, meaningOf } from "./meaning";
import type { LoweringSettings } from "./settings";
import type { Item } from "./values/item";

export interface ContractObjects {
  readonly creation: IrObject;
  readonly runtime: IrObject;
}

/**
 * What the objects of one compilation share. Those whose memory is watched have one environment and the rest another,
 * so no helper passes between them. Nothing else here depends on which contract is being lowered.
 */
export class Environment {
  readonly meaning: Meaning;
  /** Whether the compiler's own checks say why they revert. */
  readonly explainsReverts: boolean;
  /** For `evaluateConstant`. */
  readonly foldedConstants = new Map<number, Item>();
  private readonly helpers = new Map<string, IrFunction>();
  private readonly unbuilt: { fn: IrFunction; body: HelperBody }[] = [];
  private readonly segments = new Map<string, DataSegment>();

  constructor(
    readonly model: Model,
    readonly settings: LoweringSettings,
    readonly constants: Constants,
    /** See `memory/watching.ts`. */
    readonly isMemoryWatched: boolean,
    /** The objects may still be empty; they are filled in before anything leaves the lowering. */
    readonly objectsOf: (contract: ContractDefinition) => ContractObjects,
  ) {
    this.meaning = meaningOf(settings.viaIR);
    this.explainsReverts = settings.revertStrings === "debug" || settings.revertStrings === "verboseDebug";
  }

  has(feature: Feature): boolean {
    return this.settings.language.has(feature);
  }

  /** The key must determine the body. Its parts of the form `#12` tell declarations apart, and are not in the name. */
  helper(key: string, paramCount: number, resultCount: number, body: HelperBody): IrFunction {
    let fn = this.helpers.get(key);
    if (fn === undefined) {
      const name = key.replace(/#\d+/g, "").replace(/\W+/g, "_").slice(0, 60);
      this.helpers.set(key, (fn = new IrFunction(name, paramCount, resultCount, this.constants)));
      this.unbuilt.push({ fn, body });
    }
    return fn;
  }

  buildHelpers(): void {
    for (let next; (next = this.unbuilt.pop()) !== undefined;) {
      const b = new Code(next.fn, this);
      b.ret(next.body(b, ...next.fn.params) ?? []);
      b.finish();
    }
  }

  /** @param text The bytes, one character each. */
  segmentOf(text: string): DataSegment {
    let segment = this.segments.get(text);
    if (segment === undefined)
      this.segments.set(text, (segment = { kind: "data", name: "text", bytes: byteArray(text) }));
    return segment;
  }

  usesCoderV1(node: Node): boolean {
    return this.meaning.hasAbiCoderV1 && !this.model.unitOf(node).usesAbiCoderV2;
  }
}
