/** Reads IR test files. docs/fuzzing.md describes the format. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { forkNamed } from "../../src/evm/forks";
import { Builder } from "../../src/ir/builder";
import { IrFunction } from "../../src/ir/function";
import { Address, Op } from "../../src/ir/op";
import { parseProgram } from "../../src/ir/parser";
import { verify } from "../../src/ir/verifier";
import { toWord } from "../../src/support/word";
import { Choices } from "../fuzz/choices";
import type { Subject } from "../fuzz/ir/check";
import { type Input, wordBytes } from "../fuzz/ir/machine";
import { boundaryWord } from "../fuzz/ir/words";

export interface IrFile extends Subject {
  /** As they stand in the file, so without the entry if that was made up. */
  functions: IrFunction[];
}

const RANDOM_INPUTS = 12;

export function irFilesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ir"))
    .sort()
    .map((name) => join(folder, name));
}

export function readIr(text: string): IrFile {
  const settings = (name: string) => [...text.matchAll(new RegExp(`^; ${name}: (.*)$`, "gm"))].map((match) => match[1]);
  const functions = parseProgram(text);
  functions.forEach(verify);
  const [first] = functions;
  const fork = forkNamed(settings("fork")[0] ?? "osaka");
  if (fork === undefined) throw new Error(`There is no fork ${settings("fork")[0]}.`);
  const landmarks = (text.replace(/;.*/g, "").match(/(?<![\w.])-?(0x[\da-f]+|\d+)\b/g) ?? []).map(parseWord);
  const wordCount = Math.max(6, first.params.length);
  const given = settings("input").map(parseInput);
  return {
    functions,
    entry: first.name === "main" ? first : entryFor(first),
    fork,
    runs: Number(settings("runs")[0] ?? 200),
    inputs: [...given, ...Array.from({ length: RANDOM_INPUTS }, (_, i) => randomInput(i, wordCount, landmarks))],
  };
}

/** Calls the function with words of the calldata, and returns its results. */
function entryFor(fn: IrFunction): IrFunction {
  const to = new Builder(new IrFunction("main", 0, 0, fn.constants));
  to.mstore(Address.FreePointer, to.emit(Op.MemoryStart));
  const args = fn.params.map((_, i) => to.emit(Op.CallDataLoad, 32 * i));
  const results = to.invoke(fn, args);
  const start = to.freePointer();
  results.forEach((result, i) => to.mstore(to.add(start, 32 * i), result));
  to.exit(Op.Return, start, 32 * results.length);
  to.finish();
  return to.fn;
}

function parseInput(line: string): Input {
  const [calldata, storage = []] = line.split("|").map((part) => (part.match(/\S+/g) ?? []).map(parseWord));
  return inputOf(calldata, storage);
}

function randomInput(seed: number, count: number, landmarks: readonly bigint[]): Input {
  const choices = new Choices(seed);
  const draw = () => (seed % 2 === 0 ? BigInt(choices.below(4)) : boundaryWord(choices, landmarks));
  return inputOf(Array.from({ length: count }, draw), Array.from({ length: 3 }, draw));
}

function inputOf(calldata: bigint[], storage: bigint[]): Input {
  return {
    calldata: Buffer.concat(calldata.map(wordBytes)),
    storage: new Map(storage.map((word, slot) => [BigInt(slot), word])),
  };
}

function parseWord(text: string): bigint {
  return toWord(text.startsWith("-") ? -BigInt(text.slice(1)) : BigInt(text));
}
