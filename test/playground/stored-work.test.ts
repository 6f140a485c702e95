/** The files in stored/ are what released versions wrote. They never change: a new version adds its own. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { FormatError, readWork, type Work } from "../../src/playground/work/format";
import { fragmentFor, workInFragment } from "../../src/playground/work/link";
import { Shelf } from "../../src/playground/work/shelf";

const stored = (name: string) => readFileSync(join(__dirname, "stored", name), "utf8").trim();
const { files, settings } = JSON.parse(stored("work-1.json"));
const KEPT: Work = { files, settings };
const holding = (content: string): Work => ({ files: [{ name: "A.sol", content }], settings });

function store(entries: Record<string, string> = {}) {
  const items = new Map(Object.entries(entries));
  return {
    get length() {
      return items.size;
    },
    key: (index: number) => [...items.keys()][index] ?? null,
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  };
}

test("a link of version 1 opens", async () => assert.deepEqual(await workInFragment(stored("link-1.txt")), KEPT));

test("saved work of version 1 opens", () => {
  const browser = store({ "solstice.work.1700": stored("work-1.json"), "solstice.open": "solstice.work.1700" });
  assert.deepEqual(new Shelf(browser, store()).resume(), KEPT);
});

test("version 1 fills in missing settings, and ignores unknown fields", () => {
  assert.deepEqual(readWork('{"version": 1, "files": [{"name": "A", "content": "a\\r\\nb", "x": 1}], "y": 2}'), {
    files: [{ name: "A", content: "a\nb" }],
    settings: { languageVersion: null, evmVersion: null, optimise: true, runs: 200, viaIR: false },
  });
});

test("a link carries any text", async () => {
  const work = holding("😀é\0\ud800".repeat(50_000));
  assert.deepEqual(await workInFragment(await fragmentFor(work)), work);
});

test("what cannot be read is refused with a reason", async () => {
  const pack = (text: string) => `#work=${deflateSync(text).toString("base64url")}`;
  const document = (fields: object) => pack(JSON.stringify({ version: 1, files, ...fields }));
  const cases: [string, RegExp][] = [
    ["#work=", /damaged/],
    ["#work=%%", /damaged/],
    [stored("link-1.txt").slice(0, -20), /cut short/],
    [pack("null"), /damaged/],
    [pack(" ".repeat(2 ** 24 + 1)), /more than/],
    [document({ version: 2 }), /newer release/],
    [document({ files: [] }), /damaged/],
    [document({ files: [files[0], files[0]] }), /damaged/],
    [document({ files: [{ name: "A" }] }), /damaged/],
    [document({ settings: { evmVersion: "future" } }), /evmVersion = "future"/],
    [document({ settings: { runs: -1 } }), /runs/],
  ];
  for (const [fragment, reason] of cases)
    await assert.rejects(
      workInFragment(fragment),
      (error) => error instanceof FormatError && reason.test(error.message),
    );
});

test("two tabs that edit the same work both keep their edits", () => {
  const browser = store();
  const tabs = [store(), store()];
  const [left, right] = tabs.map((tab) => new Shelf(browser, tab));
  left.begin(holding("start"));
  right.begin(right.resume()!);
  assert.equal(left.list().length, 1);
  left.save(holding("left"));
  right.save(holding("right"));
  left.save(holding("left again"));
  assert.deepEqual(
    tabs.map((tab) => new Shelf(browser, tab).resume()),
    [holding("left again"), holding("right")],
  );
  assert.equal(left.list().length, 2);
});

test("work that a newer release saved is left alone", () => {
  const browser = store({ "solstice.work.1": '{"version": 2}', "solstice.open": "solstice.work.1" });
  const shelf = new Shelf(browser, store());
  assert.equal(shelf.resume(), undefined);
  shelf.begin(KEPT);
  assert.equal(browser.getItem("solstice.work.1"), '{"version": 2}');
});
