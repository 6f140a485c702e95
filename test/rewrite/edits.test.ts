import assert from "node:assert/strict";
import { test } from "node:test";
import { unifiedDiff } from "../../src/rewrite/diff";
import { Edits } from "../../src/rewrite/edits";
import { encodeLike } from "../../src/rewrite/encoding";
import { commentsIn, findInCode, withOwnLines } from "../../src/rewrite/layout";
import { decodeSource } from "../../src/source/decode";
import { SourceFile } from "../../src/source/source-file";

function editing(content: string) {
  const file = new SourceFile("a.sol", content);
  const edits = new Edits();
  const at = (text: string) => ({ file, start: file.bytes.indexOf(text), end: file.bytes.indexOf(text) + text.length });
  return { file, edits, at, result: () => edits.results().get(file) };
}

test("edits nest, whatever their order", () => {
  const { edits, at, result } = editing("/* é */ a + b * c;");
  edits.replace(at("c"), "z");
  edits.replace(at("a + b * c"), "sum(", at("a"), ", ", at("b * c"), ")");
  edits.replace(at("b * c"), "mul(", at("b"), ", ", at("c"), ")");
  edits.wrap(at("b * c"), "outer(", ")");
  edits.wrap(at("b * c"), "inner(", ")");
  assert.equal(result(), "/* é */ sum(a, outer(inner(mul(b, z))));");
});

test("insertions stand outside the spans beside them, in their order", () => {
  const { file, edits, at, result } = editing("ab");
  edits.wrap(at("a"), "(", ")");
  edits.replace(at("b"), at("b"), at("b"));
  for (const [offset, text] of [
    [2, "4"],
    [1, "2"],
    [1, "3"],
    [0, "1"],
  ] as const)
    edits.insert(file, offset, text);
  assert.equal(result(), "1(a)23bb4");
});

test("edits that would lose one another are refused", () => {
  for (const second of ["ab", "bc"]) {
    const { edits, at, result } = editing("abc");
    edits.replace(at("ab"), "x");
    edits.replace(at(second), "y");
    assert.throws(result, /collide/);
  }
});

test("new lines end as the file's do, and a removed line leaves no gap", () => {
  const { edits, at, result } = editing("a;\r\n  b;\r\nc; d;\r\n");
  edits.wrap(at("a;"), "", "\nx;");
  edits.remove(withOwnLines(at("b;")));
  edits.remove(withOwnLines(at("d;")));
  assert.equal(result(), "a;\r\nx;\r\nc; \r\n");
});

test("comments are told from code", () => {
  const { at } = editing("/* + */ + // -\n");
  assert.equal(findInCode(at("/* + */ + // -\n"), /\+/)?.start, 8);
  assert.equal(commentsIn(at("/* + */ + // -\n")), "/* + */ // -\n");
});

test("a file keeps its encoding", () => {
  const encodings = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`),
    (text: string) => Buffer.from(text, "latin1"),
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  for (const encode of encodings) {
    const original = encode("// é ü\nold");
    const content = encodeLike(original, decodeSource(original).replace("old", "newer"));
    assert.deepEqual(Buffer.from(content!), encode("// é ü\nnewer"));
  }
  assert.equal(encodeLike(Buffer.from("// é", "latin1"), "// "), undefined);
});

test("a diff is unified", () => {
  assert.equal(unifiedDiff("a.sol", "x\ny\n", "x\nz\n"), "--- a/a.sol\n+++ b/a.sol\n@@ -1,2 +1,2 @@\n x\n-y\n+z\n");
});
