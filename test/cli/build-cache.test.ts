import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { valueOf } from "./deploy";
import { returning, Sandbox, solidity } from "./sandbox";

const PROJECT = {
  "src/A.sol": solidity(`import "./N.sol"; ${returning("A", "N")}`),
  "src/B.sol": "pragma solidity ^0.8.0; contract B {}",
  "src/N.sol": solidity("uint256 constant N = 1;"),
};
const EDIT = { "src/N.sol": solidity("uint256 constant N = 2;") };

const artifacts = (box: Sandbox, folder = "build") =>
  box.list(folder).map((name) => [name, box.read(`${folder}/${name}`)]);
const builtValue = (box: Sandbox) => valueOf(box.json("build/src/A.sol/A.json").bytecode);

test("compiles only what a change affects, with the same result as a clean build", async (t) => {
  const box = new Sandbox(t, PROJECT);
  assert.match(box.succeed("build"), /Compiled 3 files /);
  const { stdout, stderr } = box.run("build");
  assert.match(stdout, /Compiled 0 files, 3 unchanged/);
  assert.match(stderr, /^Warning: .*\n *--> src\/B\.sol/);

  box.write(EDIT);
  assert.match(box.succeed("build"), /Compiled 2 files, 1 unchanged/);
  assert.equal(await builtValue(box), 2n);
  box.succeed("build --no-cache -o clean");
  assert.deepEqual(artifacts(box), artifacts(box, "clean"));
});

test("a change of settings is a change", (t) => {
  const box = new Sandbox(t, PROJECT);
  box.succeed("build");
  for (const flags of [
    "--no-optimize",
    "--optimize-runs 1",
    "--via-ir",
    "--evm-version paris",
    "--language-version 0.8.20",
  ])
    assert.match(box.succeed(`build ${flags}`), /Compiled 3 files /, flags);
});

test("damage to the cache or the artifacts is repaired", (t) => {
  const box = new Sandbox(t, PROJECT);
  box.succeed("build");
  const expected = artifacts(box);
  const entries = readdirSync(box.path("build/.cache")).map((name) => `build/.cache/${name}`);
  const intact = entries.map((name) => box.read(name));
  const damages = [
    (i: number) => intact[i].replace('"object":"6', '"object":"7'),
    (i: number) => intact[i].slice(0, -5),
    (i: number) => intact[(i + 1) % intact.length],
    () => "",
  ];
  for (const damage of damages) {
    box.write(Object.fromEntries(entries.map((name, i) => [name, damage(i)])));
    box.write({ "build/src/B.sol/B.json": "{" });
    assert.doesNotMatch(box.succeed("build"), /Compiled 0 files/);
    assert.deepEqual(artifacts(box), expected);
  }
  rmSync(box.path("build/.cache"), { recursive: true });
  box.write({ "build/.cache": "not a folder" });
  assert.match(box.succeed("build"), /Compiled 3 files /);
});

test("builds that overlap or are killed leave only whole artifacts", async (t) => {
  const box = new Sandbox(t, PROJECT);
  box.succeed("build -o expected");
  const expected = artifacts(box, "expected");
  const builds = [0, 1, 2].map(() => box.start("build"));
  // The warning is printed just before the artifacts are written.
  builds[0].stderr.once("data", () => builds[0].kill("SIGKILL"));
  const exits = await Promise.all(builds.map((child) => once(child, "exit")));
  assert.deepEqual(exits.slice(1), [
    [0, null],
    [0, null],
  ]);
  assert.deepEqual(
    artifacts(box).filter(([name]) => !name.endsWith(".tmp")),
    expected,
  );
});

test("--watch builds again after an edit, a new file, an error and its repair", { timeout: 120_000 }, async (t) => {
  const box = new Sandbox(t, PROJECT);
  const child = box.start("build --watch");
  t.after(() => child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const waitFor = async (pattern: RegExp) => {
    for (let line = await lines.next(); !pattern.test(line.value); line = await lines.next()) assert.ok(!line.done);
  };
  await waitFor(/^Watching/);

  box.write(EDIT);
  await waitFor(/^Compiled 2 files, 1 unchanged/);
  assert.equal(await builtValue(box), 2n);
  await waitFor(/^Watching/);

  box.write({ "src/more/C.sol": solidity('import "x/D.sol"; contract C is D {}') });
  await waitFor(/^Watching/);
  box.write({ "node_modules/x/D.sol": solidity("contract D {}") });
  await waitFor(/^Compiled 1 file, 3 unchanged/);
  assert.equal(box.json("build/src/more/C.sol/C.json").contractName, "C");
});
