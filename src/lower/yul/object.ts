import { Builder } from "../../ir/builder";
import { Constants } from "../../ir/constants";
import { IrFunction, MemoryUse } from "../../ir/function";
import { type DataSegment, IrObject, type Segment } from "../../ir/object";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { YulAnalysis } from "../../sema/yul/analyse";
import { byteArray, fromUtf8 } from "../../source/utf8";
import { fail } from "../../support/errors";
import type { YulExpression, YulFunctionCall, YulLiteral, YulObject } from "../../syntax/yul-tree";
import { YulKind, yulLiteralValue } from "../../syntax/yul-tree";
import { type YulHost, lowerYul } from "./body";

/** Lowers a standalone Yul object and the objects inside it. */
export function lowerYulObject(object: YulObject, analysisOf: (object: YulObject) => YulAnalysis): IrObject {
  const root = new ObjectLowering(object, analysisOf, new Constants()).object;
  root.runsOnce = object.children.some(({ kind }) => kind === YulKind.Object);
  return root;
}

/** solc puts the data of this name last, whether or not the code refers to it. */
const METADATA_NAME = ".metadata";
/** A guard beyond this could never be paid for, and is left as the number it is. */
const GREATEST_GUARD = 1n << 30n;

class ObjectLowering {
  readonly object: IrObject;
  readonly functions: IrFunction[] = [];
  private readonly children = new Map<string, ObjectLowering | DataSegment>();
  private readonly nested = new Map<string, Segment>();
  guard: number | undefined;

  constructor(node: YulObject, analysisOf: (object: YulObject) => YulAnalysis, constants: Constants) {
    const object = (this.object = new IrObject(node.name));
    object.hasSolidityLayout = false;
    for (const child of node.children) {
      const { name } = child;
      if (child.kind === YulKind.Object) this.children.set(name, new ObjectLowering(child, analysisOf, constants));
      else if (name === METADATA_NAME) object.trailer = byteArray(child.value);
      else this.children.set(name, { kind: "data", name, bytes: byteArray(child.value) });
    }

    object.entry = new IrFunction(node.name, 0, 0, constants, node.code);
    const host = new ObjectHost(this, object.entry);
    lowerYul(node.code, analysisOf(node), host);
    host.builder.exit(Op.Stop);
    host.builder.finish();
    if (this.guard !== undefined) object.reservedMemory = this.guard;
    for (const fn of this.functions) fn.memoryUse = this.guard === undefined ? MemoryUse.Unsafe : MemoryUse.Safe;
  }

  /** The object itself, a child, or a dotted path to a child's segment. */
  segment(path: string): Segment {
    if (path === this.object.name) return this.object;
    const child = this.children.get(path);
    if (child !== undefined) return child instanceof ObjectLowering ? child.object : child;
    const dot = path.indexOf(".");
    const head = path.slice(0, dot);
    const rest = path.slice(dot + 1);
    const outer = this.children.get(head);
    if (!(outer instanceof ObjectLowering)) return head === this.object.name ? this.segment(rest) : fail(`no ${path}`);
    let segment = this.nested.get(path);
    if (segment === undefined) {
      const inner = outer.segment(rest);
      outer.object.keptSegments.push(inner);
      segment = { kind: "nested", name: path, outer: outer.object, inner };
      this.nested.set(path, segment);
    }
    return segment;
  }
}

class ObjectHost implements YulHost {
  readonly builder: Builder;
  readonly marksStatements = false;

  constructor(
    private readonly owner: ObjectLowering,
    fn: IrFunction,
  ) {
    this.builder = new Builder(fn);
    owner.functions.push(fn);
  }

  forFunction(fn: IrFunction): YulHost {
    return new ObjectHost(this.owner, fn);
  }

  read(): Value {
    return fail("a Yul object has no names but its own");
  }

  write(): void {
    this.read();
  }

  noteInstruction(): void {}

  callBuiltin(call: YulFunctionCall, evaluate: (argument: YulExpression) => Value): Value[] | undefined {
    const { builder: b, owner } = this;
    const args = call.arguments;
    const text = (index: number): string => (args[index] as YulLiteral).value;
    const evaluateAll = (list: readonly YulExpression[]): Value[] => list.toReversed().map(evaluate).reverse();
    const { name } = call.functionName;
    switch (name) {
      case "datasize":
        return [b.instruction(Op.DataSize, [], owner.segment(text(0)))];
      case "dataoffset":
        return [b.instruction(Op.DataOffset, [], owner.segment(text(0)))];
      case "datacopy":
        return [b.instruction(Op.CodeCopy, evaluateAll(args))];
      case "loadimmutable":
        return [b.instruction(Op.Immutable, [], fromUtf8(text(0)))];
      case "setimmutable":
        return [b.instruction(Op.SetImmutable, evaluateAll([args[0], args[2]]), fromUtf8(text(1)))];
      case "linkersymbol":
        return [b.instruction(Op.LibraryAddress, [], fromUtf8(text(0)))];
      case "memoryguard":
        return [this.memoryGuard(yulLiteralValue(args[0] as YulLiteral))];
    }
    const outputs = /^verbatim_\d+i_(\d+)o$/.exec(name)?.[1];
    if (outputs === undefined) return undefined;
    const code: DataSegment = { kind: "data", name, bytes: byteArray(text(0)) };
    return b.resultsOf(b.instruction(Op.Verbatim, evaluateAll(args.slice(1)), code, Number(outputs)), Number(outputs));
  }

  private memoryGuard(size: bigint): Value {
    if (size > GREATEST_GUARD) return this.builder.value(size);
    this.owner.guard = Math.max(this.owner.guard ?? 0, Number(size));
    return this.builder.emit(Op.MemoryStart);
  }
}
