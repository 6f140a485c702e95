import type { Span } from "../source/span";
import { type Block, IrFunction } from "./function";
import { Op } from "./op";
import type { Value } from "./value";

/** A function like `source` that has no body yet. */
export function copyHeader(source: IrFunction): IrFunction {
  const copy = new IrFunction(source.name, source.params.length, source.resultCount, source.constants, source.span);
  copy.effects = source.effects;
  copy.writtenAreas = source.writtenAreas;
  copy.returns = source.returns;
  copy.resultBits = source.resultBits;
  copy.memoryUse = source.memoryUse;
  copy.declarationId = source.declarationId;
  copy.origin = source.origin;
  copy.inlined = source.inlined;
  source.params.forEach((param, i) => (copy.params[i].bits = param.bits));
  return copy;
}

export function copyFunction(source: IrFunction): IrFunction {
  const copy = copyHeader(source);
  copy.blocks = copyBlocks(source, copy, copy.params, null);
  return copy;
}

/**
 * Makes blocks of `into` that do what the body of `source` does with these arguments, in the same order.
 * Instructions that have no span get `span`.
 */
export function copyBlocks(source: IrFunction, into: IrFunction, args: readonly Value[], span: Span | null): Block[] {
  const copies = new Array<Value>(source.valueCount);
  for (let i = 0; i < args.length; i++) copies[source.params[i].id] = args[i];
  const blocks = source.blocks.map(() => into.newBlock());
  const copyOf = (value: Value): Value => (value.id < 0 ? value : copies[value.id]);
  const blockOf = (block: Block): Block => blocks[block.id];

  let current = blocks[0];
  const copyValue = (value: Value): Value => {
    const copy = into.newValue(
      value.op,
      value.op === Op.Phi ? value.args : value.args.map(copyOf),
      current,
      value.span ?? span,
    );
    copy.aux = value.aux;
    copy.bits = value.bits;
    copy.ref = value.ref;
    return (copies[value.id] = copy);
  };
  for (const block of source.blocks) {
    current = blocks[block.id];
    if (block.phis.length > 0) current.phis = block.phis.map(copyValue);
    current.instructions = block.instructions.map(copyValue);
    current.exit = copyValue(block.exit);
    current.predecessors = block.predecessors.map(blockOf);
    current.successors = block.successors.map(blockOf);
  }
  // A phi may name a value that comes later.
  for (const { phis } of blocks) for (let i = 0; i < phis.length; i++) phis[i].args = phis[i].args.map(copyOf);
  return blocks;
}
