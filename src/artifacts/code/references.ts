import type { Bytecode, Hole } from "../../backend/bytecode";
import { toHex } from "../../support/bytes";
import { dictionary } from "../../support/dictionary";
import { WORD_BYTES } from "../../support/word";
import type { ByteRange, FunctionDebugData, LinkReferences } from "../formats";
import { libraryPlaceholder, PLACEHOLDER_LENGTH } from "./placeholders";

/** The code in hexadecimal, with a placeholder wherever a library's address is missing. */
export function hexObject(code: Bytecode): string {
  const hex = toHex(code.bytes);
  let text = "";
  for (const { name, offset } of inOrder(code.linkReferences))
    text += hex.slice(text.length, 2 * offset) + libraryPlaceholder(name);
  return text + hex.slice(text.length);
}

export function linkReferences(code: Bytecode): LinkReferences {
  const references: LinkReferences = dictionary();
  for (const { name, offset } of inOrder(code.linkReferences)) {
    // A source name may hold colons, but a library's name cannot.
    const colon = name.lastIndexOf(":");
    const libraries = (references[name.slice(0, Math.max(colon, 0))] ??= dictionary());
    (libraries[name.slice(colon + 1)] ??= []).push({ length: PLACEHOLDER_LENGTH / 2, start: offset });
  }
  return references;
}

export function immutableReferences(code: Bytecode): Record<string, ByteRange[]> {
  const references = dictionary<ByteRange[]>();
  for (const { name, offset } of inOrder(code.immutableReferences))
    (references[name] ??= []).push({ length: WORD_BYTES, start: offset });
  return references;
}

/** Keyed `@name_id` for a function of the source, and by name for a helper. Further copies get a numbered suffix. */
export function functionDebugData(code: Bytecode): Record<string, FunctionDebugData> {
  const functions = dictionary<FunctionDebugData>();
  for (const { fn, offset } of code.functions) {
    const id = fn.declarationId < 0 ? null : fn.declarationId;
    const name = id === null ? fn.name : `@${fn.name.slice(fn.name.lastIndexOf(".") + 1)}_${id}`;
    let key = name;
    for (let copy = 1; key in functions; copy++) key = `${name}_${copy}`;
    functions[key] = { entryPoint: offset, id, parameterSlots: fn.params.length, returnSlots: fn.resultCount };
  }
  return functions;
}

function inOrder(holes: readonly Hole[]): Hole[] {
  return holes.toSorted((a, b) => a.offset - b.offset);
}
