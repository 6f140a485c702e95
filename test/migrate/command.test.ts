import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { applyPatch } from "diff";
import { Sandbox } from "../cli/sandbox";

const OLD = "pragma solidity ^0.4.24;\n\n// Café\ncontract A {\n\tuint n;\n\n\tfunction f() {\n\t\tn++;\n\t}\n}\n";
const NEW =
  "pragma solidity ^0.8.0;\n\n// Café\ncontract A {\n\tuint n;\n\n\tfunction f() public {\n\t\tunchecked {\n\t\t\tn++;\n\t\t}\n\t}\n}\n";

test("it prints a diff, and writes only when told to", (t) => {
  const box = new Sandbox(t, { "contracts/A.sol": OLD });
  const { stdout, stderr, status } = box.run("migrate");
  assert.equal(status, 0);
  assert.equal(applyPatch(OLD, stdout), NEW);
  assert.match(stderr, /wraps on overflow as before[^]*same selectors/);
  assert.equal(box.read("contracts/A.sol"), OLD);
  assert.equal(box.succeed("migrate --write"), "");
  assert.equal(box.read("contracts/A.sol"), NEW);
  assert.match(box.run("migrate --write").stderr, /No file is older than Solidity 0\.8/);
});

test("encodings and line endings are kept", (t) => {
  const forms: ((text: string) => Buffer)[] = [
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "latin1"),
  ];
  for (const encode of forms) {
    const box = new Sandbox(t, { "A.sol": encode(OLD) });
    box.succeed("migrate A.sol --write");
    assert.deepEqual(readFileSync(box.path("A.sol")), encode(NEW));
  }
});

test("a result with errors is written only on request", (t) => {
  const stuck = "pragma solidity ^0.4.24;\ncontract B {\n  address constant OWNER = msg.sender;\n}\n";
  const box = new Sandbox(t, { "A.sol": OLD, "B.sol": stuck });
  assert.match(box.fail("migrate --write"), /B\.sol:3:28[^]*No file was written/);
  assert.equal(box.read("A.sol"), OLD);
  box.fail("migrate --write --allow-errors");
  assert.equal(box.read("A.sol"), NEW);
});

test("imported packages are migrated only in a copy", (t) => {
  const user = 'pragma solidity ^0.4.24;\nimport "old/A.sol";\ncontract B is A {}\n';
  const box = new Sandbox(t, { "contracts/B.sol": user, "node_modules/old/A.sol": OLD });
  assert.match(box.fail("migrate --write"), /must change too: .*old\/A\.sol/);
  assert.equal(box.read("contracts/B.sol"), user);
  box.succeed("migrate -o copy");
  box.succeed("build contracts", { cwd: "copy" });
});

test("bad input gets a clear error", (t) => {
  const box = new Sandbox(t, {
    "A.sol": OLD,
    "Bad.sol": OLD.replace("n++", "m++"),
    "Far.sol": "pragma solidity ^0.3.0;",
  });
  assert.match(box.fail("migrate A.sol --to 0.9"), /0\.5, 0\.6, 0\.7, 0\.8/);
  assert.match(box.fail("migrate A.sol --to 0.6 --from 0.7"), /--from takes one of 0\.4, 0\.5;/);
  assert.match(box.fail("migrate Bad.sol --write --allow-errors"), /Bad\.sol:8:3[^]*must compile before/);
  assert.match(box.fail("migrate Far.sol"), /No release .* Far\.sol/);
  assert.match(box.fail("migrate Missing.sol"), /does not exist/);
});
