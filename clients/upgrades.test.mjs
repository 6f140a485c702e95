import assert from "node:assert/strict";
import { test } from "node:test";
import { UpgradeableContract } from "@openzeppelin/upgrades-core";
import solstice from "solstice";

function upgradeable(members) {
  const input = {
    language: "Solidity",
    sources: { "Box.sol": { content: `pragma solidity ^0.8.0; contract Box { ${members} }` } },
    settings: {
      outputSelection: { "*": { "": ["ast"], "*": ["evm.bytecode", "evm.methodIdentifiers", "storageLayout"] } },
    },
  };
  return new UpgradeableContract("Box", input, solstice.compileObject(input), {}, "0.8.39");
}

const ENTRY = "struct Entry { uint128 low; uint128 high; } mapping(address => Entry) entries;";

test("upgrades-core accepts a layout that only grows", () => {
  const next = upgradeable(`${ENTRY} uint256 total; bool paused;`);
  assert.ok(next.getErrorReport().ok);
  assert.ok(upgradeable(`${ENTRY} uint256 total;`).getStorageUpgradeReport(next).ok);
});

test("upgrades-core catches a changed layout", () => {
  const explain = (members) =>
    upgradeable(`${ENTRY} uint256 total;`).getStorageUpgradeReport(upgradeable(members)).explain(false);
  assert.match(explain(`${ENTRY} bool paused; uint256 total;`), /Inserted `paused`/);
  assert.match(explain(`${ENTRY.replace("uint128 low", "uint64 low")} uint256 total;`), /uint128 to uint64/);
});

test("upgrades-core catches delegatecall and selfdestruct", () => {
  const explain = (body) =>
    upgradeable(`function run(address payable to) external { ${body} }`).getErrorReport().explain(false);
  assert.match(explain('(bool ok, ) = to.delegatecall(""); require(ok);'), /Use of delegatecall is not allowed/);
  assert.match(explain("selfdestruct(to);"), /Use of selfdestruct is not allowed/);
});
