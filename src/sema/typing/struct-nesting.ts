import type { Diagnostics } from "../../source/diagnostics";
import { type StructShape, type StructType, type Type, TypeKind } from "../types";

/** Functions over types recurse through structs, so their nesting is bounded. */
const MAX_NESTING = 256;

/** Marks the recursive structs, and refuses those that would be infinite or are nested too deeply. */
export function checkStructNesting(structs: Iterable<StructType>, diagnostics: Diagnostics): void {
  searchDepthFirst(structs, referencedStruct, (struct, inner, isBackEdge) => {
    struct.shape.recursive ||= isBackEdge || inner.shape.recursive;
    return true;
  });

  const deepest = new Map<StructShape, { readonly height: number; readonly leaf: StructType }>();
  searchDepthFirst(structs, embeddedStruct, (struct, inner, isBackEdge) => {
    if (isBackEdge) {
      diagnostics
        .typeError(2046, inner.definition, `\`${inner.definition.name}\` contains itself, so it would have no end.`)
        .help("hold the inner one in a dynamic array or a mapping.");
      return false;
    }
    const { height, leaf } = deepest.get(inner.shape) ?? { height: 1, leaf: inner };
    if (height >= (deepest.get(struct.shape)?.height ?? 1)) deepest.set(struct.shape, { height: height + 1, leaf });
    if (height + 1 < MAX_NESTING) return true;
    diagnostics.declarationError(
      5651,
      leaf.definition,
      `This struct is nested ${MAX_NESTING} deep, which is the limit.`,
    );
    return false;
  });
}

/** Calls `onEdge` once the inner struct is finished, or at once if it is still open. It returns whether to go on. */
function searchDepthFirst(
  roots: Iterable<StructType>,
  structIn: (member: Type) => StructType | undefined,
  onEdge: (struct: StructType, inner: StructType, isBackEdge: boolean) => boolean,
): void {
  const isOpen = new Map<StructShape, boolean>();
  for (const root of roots) {
    if (isOpen.has(root.shape)) continue;
    isOpen.set(root.shape, true);
    const path = [{ struct: root, next: 0 }];
    while (path.length > 0) {
      const step = path[path.length - 1];
      const { shape } = step.struct;
      if (step.next === shape.memberTypes.length) {
        isOpen.set(shape, false);
        path.pop();
        continue;
      }
      const inner = structIn(shape.memberTypes[step.next]);
      if (inner && !isOpen.has(inner.shape)) {
        isOpen.set(inner.shape, true);
        path.push({ struct: inner, next: 0 });
        continue;
      }
      if (inner && !onEdge(step.struct, inner, isOpen.get(inner.shape) === true)) return;
      step.next++;
    }
  }
}

function referencedStruct(type: Type): StructType | undefined {
  while (type.kind === TypeKind.Array || type.kind === TypeKind.Mapping)
    type = type.kind === TypeKind.Array ? type.base : type.value;
  return type.kind === TypeKind.Struct ? type : undefined;
}

function embeddedStruct(type: Type): StructType | undefined {
  while (type.kind === TypeKind.Array && type.length !== undefined) type = type.base;
  return type.kind === TypeKind.Struct ? type : undefined;
}
