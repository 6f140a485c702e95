import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { fromUtf8, toUtf8 } from "../../src/source/utf8";
import { versionPragmasOf } from "../../src/syntax/version-range";
import { solc } from "../harness/compilers";
import { parseCases } from "./case-file";
import { build } from "./support";

const OPTIONS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500) };

const folder = join(__dirname, "cases");
const programs = readdirSync(folder)
  .filter((name) => name.endsWith(".sol"))
  .flatMap((name) => parseCases(readFileSync(join(folder, name), "utf8")).map(({ source }) => source));
const wordsOf = (source: string) => source.match(/[\w$]+\s*|[^]\s*/g)!;

const program = fc.constantFrom(...programs);
const version = fc.constantFrom(undefined, undefined, "0.7.6", "0.6.12", "0.5.17", "0.4.26");

/** The front end gives an answer, and every range lies in the file. */
function survives(source: string, languageVersion?: string) {
  const { output } = build(source, { outputSelection: { "*": { "*": ["abi"], "": ["ast"] } } }, languageVersion);
  for (const { type, message, sourceLocation: at } of output.errors ?? []) {
    assert.notEqual(type, "InternalCompilerError", message);
    if (at && at.start >= 0) assert.ok(at.start <= at.end && at.end <= Buffer.byteLength(source), message);
  }
}

test("truncated sources", () => {
  fc.assert(
    fc.property(program, fc.nat(), version, (source, at, v) => survives(source.slice(0, at % source.length), v)),
    OPTIONS,
  );
});

test("sources with words replaced, dropped and added", () => {
  const edit = fc.record({ at: fc.nat(), remove: fc.nat(1), from: fc.option(fc.nat()) });
  fc.assert(
    fc.property(program, fc.array(edit, { minLength: 1, maxLength: 2 }), version, (source, edits, v) => {
      const words = wordsOf(source);
      const pool = [...words];
      for (const { at, remove, from } of edits)
        words.splice(at % pool.length, remove, from === null ? "" : `${pool[from % pool.length]} `);
      survives(words.join(""), v);
    }),
    { ...OPTIONS, numRuns: 4 * OPTIONS.numRuns },
  );
});

test("sources with any text inserted", () => {
  fc.assert(
    fc.property(program, fc.nat(), fc.string({ unit: "binary", maxLength: 4 }), (source, at, text) =>
      survives(source.slice(0, at % source.length) + text + source.slice(at % source.length)),
    ),
    OPTIONS,
  );
});

test("byte strings hold exactly the UTF-8 of a text", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      assert.equal(toUtf8(text), Buffer.from(text).toString("latin1"));
      assert.equal(fromUtf8(toUtf8(text)), text);
    }),
    OPTIONS,
  );
});

test("version ranges mean what they mean to solc", () => {
  const number = fc.constantFrom(
    "0",
    "0.8",
    "0.9",
    "0.7.6",
    "0.8.0",
    "0.8.39",
    "0.8.40",
    "0.8.x",
    "0.*",
    "*",
    "1",
    "1.0.0",
  );
  const bound = fc
    .tuple(fc.constantFrom("", "=", "^", "~", "<", "<=", ">", ">="), number)
    .map((parts) => parts.join(""));
  const alternative = fc.oneof(
    fc.array(bound, { minLength: 1, maxLength: 2 }).map((bounds) => bounds.join(" ")),
    fc.tuple(number, number).map((ends) => ends.join(" - ")),
  );
  fc.assert(
    fc.property(fc.array(alternative, { minLength: 1, maxLength: 2 }), (alternatives) => {
      const content = `pragma solidity ${alternatives.join(" || ")};`;
      const { errors } = solc.compile({
        language: "Solidity",
        sources: { a: { content } },
        settings: { stopAfter: "parsing" },
      });
      assert.equal(
        versionPragmasOf(content)[0]?.includes("0.8.39") ?? false,
        errors.every((d) => d.severity !== "error"),
      );
    }),
    { ...OPTIONS, numRuns: OPTIONS.numRuns / 2 },
  );
});
