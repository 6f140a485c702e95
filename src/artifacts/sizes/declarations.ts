/** The declarations that sizes are told by, and their names. */
import type { Model } from "../../sema/model";
import { typeString } from "../../sema/types";
import type { Span } from "../../source/span";
import { type Declaration, FunctionKind, type Node, NodeKind } from "../../syntax/tree";

/** The member of a contract, or else of a file, that holds the span. */
export function declarationAt(model: Model, span: Span): Declaration {
  const outer = nodeAt(model.unitOf(span as Node).nodes, span)!;
  const member = outer.kind === NodeKind.ContractDefinition ? nodeAt(outer.nodes, span) : undefined;
  return (member ?? outer) as Declaration;
}

/** @param nodes In the order of the source. */
function nodeAt<T extends Span>(nodes: readonly T[], { start }: Span): T | undefined {
  for (let low = 0, high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (start < nodes[middle].start) high = middle;
    else if (start >= nodes[middle].end) low = middle + 1;
    else return nodes[middle];
  }
  return undefined;
}

/** Names such as `Pool.swap`. An overload has its parameters too, and namesakes in different files have the file. */
export function distinctNames(model: Model, declarations: readonly Declaration[]): string[] {
  const names = declarations.map((declaration) => qualifiedName(model, declaration));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, i) => (counts.get(name) === 1 ? name : `${declarations[i].file.name}:${name}`));
}

function qualifiedName(model: Model, declaration: Declaration): string {
  if (declaration.kind !== NodeKind.FunctionDefinition) return model.canonicalNameOf(declaration);
  const owner = model.ownerOf(declaration);
  const special = SPECIAL_NAMES.get(declaration.functionKind);
  if (special !== undefined) return `${owner!.name}.${special}`;

  const name = model.canonicalNameOf(declaration);
  const siblings: readonly Node[] = (owner ?? model.unitOf(declaration)).nodes;
  const isOverloaded = siblings.some(
    (other) => other !== declaration && other.kind === NodeKind.FunctionDefinition && other.name === declaration.name,
  );
  return isOverloaded ? `${name}(${declaration.parameters.parameters.map((each) => typeName(model, each))})` : name;
}

const SPECIAL_NAMES = new Map([
  [FunctionKind.Constructor, "constructor"],
  [FunctionKind.Fallback, "fallback"],
  [FunctionKind.Receive, "receive"],
]);

/** Overloads may differ only in that one takes storage, so that location alone is kept. */
function typeName(model: Model, parameter: Declaration): string {
  return typeString(model.typeOf(parameter)).replace(/\b(struct|enum|contract) | (memory|calldata|pointer|ref)\b/g, "");
}
