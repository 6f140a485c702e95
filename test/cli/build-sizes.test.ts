import assert from "node:assert/strict";
import { test } from "node:test";
import { returning, Sandbox, solidity } from "./sandbox";

const getters = Array.from({ length: 12 }, (_, i) => `uint256 public v${i};`).join(" ");
const PROJECT = {
  "src/A.sol": solidity(`interface I {} ${returning("A", 7)} contract Many { ${getters} }`),
  "src/Big.sol": solidity(`contract Big { string public constant TEXT = "${"x".repeat(25_000)}"; }`),
};

const report = (stdout: string) => stdout.slice(0, stdout.lastIndexOf("Compiled"));
const numberOf = (text: string) => Number(text.replace(",", ""));

test("--sizes gives each deployable contract's sizes and margins, largest first", (t) => {
  const box = new Sandbox(t, PROJECT);
  const stdout = box.succeed("build --sizes");
  const rows = [...stdout.matchAll(/^(\w+)((?: +-?[\d,]+){4}) +(\S+)$/gm)];
  assert.deepEqual(
    rows.map(([, name]) => name),
    ["Big", "Many", "A"],
  );
  for (const [, name, figures, source] of rows) {
    const artifact = box.json(`build/${source}/${name}.json`);
    const [deployed, creation] = [artifact.deployedBytecode, artifact.bytecode].map((hex) => hex.length / 2 - 1);
    assert.deepEqual(figures.trim().split(/ +/).map(numberOf), [
      deployed,
      24576 - deployed,
      creation,
      49152 - creation,
    ]);
  }
  assert.match(stdout, /^src\/Big\.sol:Big, deployed code: [\d,]+ bytes, \d+ over the limit\n +25,000 .* data "x/);
  assert.match(box.succeed("build --sizes --evm-version paris"), /^A +\d+ +[\d,]+ +\d+ +no limit/m);
});

test("--sizes sums the small parts, unless one file is built", (t) => {
  const box = new Sandbox(t, PROJECT);
  const [, size, lines] = /Many, deployed code: (\d+) bytes\n([^]*?)\n\n/.exec(box.succeed("build --sizes"))!;
  assert.match(lines, /^(.*\n){5}.* in \d+ smaller parts$/);
  assert.equal(
    lines.split("\n").reduce((sum, line) => sum + parseInt(line), 0),
    Number(size),
  );
  const full = box.succeed("build src/A.sol --sizes");
  assert.equal(full.match(/Many\.v\d+/g)!.length, 12);
  assert.match(full, /Many, creation code/);
});

test("--sizes says the same from the cache and from threads, and changes no artifact", (t) => {
  const box = new Sandbox(t, PROJECT);
  const artifacts = () => box.list("build").map((name) => box.read(`build/${name}`));
  const plain = report(box.succeed("build"));
  const before = artifacts();
  const first = report(box.succeed("build --sizes"));
  assert.match(first, /Many\.v/);
  assert.deepEqual(artifacts(), before);
  for (const [command, expected] of [
    ["build --sizes", first],
    ["build", plain],
  ]) {
    const stdout = box.succeed(command);
    assert.match(stdout, /Compiled 0 files/);
    assert.equal(report(stdout), expected);
  }
  assert.equal(report(box.succeed("build --sizes --no-cache --threads 3")), first);
});
