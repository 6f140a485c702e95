import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Sandbox } from "../cli/sandbox";
import { servePlayground } from "./browser";

test("serves the page's files on loopback, and nothing else", async (t) => {
  const { url, server } = await servePlayground();
  t.after(() => server.kill());
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  assert.match(await (await fetch(`${url}?any`)).text(), /<title>Solstice playground/);
  assert.match((await fetch(`${url}compiler.js`)).headers.get("content-type")!, /^text\/javascript/);
  for (const path of ["command.js", "..%2fcommand.js", "%"]) assert.equal((await fetch(url + path)).status, 404, path);
  assert.equal((await fetch(url, { method: "POST" })).status, 405);
  assert.match(new Sandbox(t).fail(`playground --port ${new URL(url).port}`), /is taken/);
});

test("exports the page with its licences, and the compiler is under 400 KB gzipped", (t) => {
  const box = new Sandbox(t);
  box.succeed("playground --export site");
  assert.ok(gzipSync(box.read("site/compiler.js")).length < 400_000);
  for (const name of ["@codemirror/view", "@ethereumjs/evm", "ox", "@noble/hashes"])
    assert.match(box.read("site/licences.txt"), new RegExp(`^${name} \\d`, "m"));
  assert.match(box.fail("playground --export site"), /not empty/);
  assert.match(box.fail("playground --port 70000"), /up to 65535/);
});
