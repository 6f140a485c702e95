import type { Span } from "../../source/span";
import type { NamedNode } from "../../syntax/tree";

const NOWHERE = "-1:-1:-1";

/** `start:length:source`. */
export function src(span: Span | undefined): string {
  return span ? `${span.start}:${span.end - span.start}:${span.file.index}` : NOWHERE;
}

export function nameLocation(node: NamedNode): string {
  return node.nameStart < 0 ? NOWHERE : `${node.nameStart}:${node.nameEnd - node.nameStart}:${node.file.index}`;
}
