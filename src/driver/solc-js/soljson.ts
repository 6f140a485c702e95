import type { ImportResult } from "../standard-input";

/** The part of solc's Emscripten module that solc-js's wrapper and Hardhat use. */
export interface Soljson {
  cwrap(name: string, returnType?: string | null, parameterTypes?: string[]): (...args: Argument[]) => unknown;
  addFunction(callback: Callback, signature?: string): Pointer;
  removeFunction(callback: Pointer): void;
  UTF8ToString(text: Pointer): string;
  lengthBytesUTF8(text: string): number;
  stringToUTF8(text: string, buffer: Pointer, capacity?: number): void;
  setValue(place: Pointer, value: Pointer, type?: string): void;
  _solidity_version(): string;
  _solidity_license(): string;
  _solidity_compile(input: string, callback?: Pointer | null, context?: Pointer | null): string;
  _solidity_alloc(size: number): Pointer;
  _solidity_reset(): void;
}

type Pointer = number;
type Argument = string | number | null | undefined;
/** Receives a context, the kind of request, its data, and the places to put the contents or the error. */
type Callback = (...pointers: Pointer[]) => void;

interface TextCompiler {
  compile(input: string, callbacks: { import?: (name: string) => ImportResult }): string;
  version(): string;
  license(): string;
}

/** Dresses a compiler as that module. A pointer is a key into a table of values, so no text is ever copied. */
export function emulateSoljson(compiler: TextCompiler): Soljson {
  const heap = new Map<Pointer, string | Pointer>();
  const callbacks = new Map<Pointer, Callback>();
  let lastPointer = 0;
  const store = (value: string | Pointer): Pointer => {
    heap.set(++lastPointer, value);
    return lastPointer;
  };
  const textBehind = (place: Pointer): string | undefined => heap.get(heap.get(place) as Pointer) as string | undefined;
  const read = (callback: Callback, context: Pointer, name: string): ImportResult => {
    const [contentsPlace, errorPlace] = [store(0), store(0)];
    callback(context, store("source"), store(name), contentsPlace, errorPlace);
    const contents = textBehind(contentsPlace);
    return contents === undefined ? { error: textBehind(errorPlace) ?? "the callback gave no answer" } : { contents };
  };

  const module: Soljson = {
    cwrap(name) {
      const exported: unknown = Reflect.get(module, `_${name}`);
      if (typeof exported !== "function") throw new Error(`The compiler exports no function \`${name}\`.`);
      return exported as (...args: Argument[]) => unknown;
    },
    addFunction(callback) {
      callbacks.set(++lastPointer, callback);
      return lastPointer;
    },
    removeFunction: (callback) => void callbacks.delete(callback),
    UTF8ToString: (text) => String(heap.get(text)),
    lengthBytesUTF8: (text) => new TextEncoder().encode(text).length,
    stringToUTF8: (text, buffer) => void heap.set(buffer, text),
    setValue: (place, value) => void heap.set(place, value),
    _solidity_version: () => compiler.version(),
    _solidity_license: () => compiler.license(),
    _solidity_compile(input, pointer, context) {
      const callback = callbacks.get(pointer ?? 0);
      return compiler.compile(input, { import: callback && ((name) => read(callback, context ?? 0, name)) });
    },
    _solidity_alloc: () => store(""),
    _solidity_reset: () => heap.clear(),
  };
  return module;
}
