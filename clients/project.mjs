// What the client tests share.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = fileURLToPath(new URL(".", import.meta.url));

/** Clears a project's build products and gives it Vault.sol. The result runs a command there and returns its text. */
export function openProject(name, command, env = {}) {
  const cwd = join(here, name);
  for (const product of ["artifacts", "cache", "out"]) rmSync(join(cwd, product), { recursive: true, force: true });
  cpSync(join(here, "Vault.sol"), join(cwd, "contracts/Vault.sol"));
  return (...args) => {
    const options = { cwd, encoding: "utf8", env: { ...process.env, CI: "true", NO_COLOR: "1", ...env } };
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(here, command), ...args], options);
    assert.equal(status, 0, stdout + stderr);
    return stdout;
  };
}

export function readJson(path) {
  return JSON.parse(readFileSync(join(here, path), "utf8"));
}

/** The line of Vault.sol that ends in this comment. */
export function line(marker) {
  const lines = readFileSync(join(here, "Vault.sol"), "utf8").split("\n");
  const number = lines.findIndex((text) => text.endsWith(`// ${marker}`)) + 1;
  assert.ok(number > 0, marker);
  return number;
}

/** Checks what stack-traces.cjs printed under either Hardhat. */
export function assertStackTraces(text) {
  const traces = JSON.parse(text.slice(text.indexOf("{")));
  const at = (name, marker) => `${name}:${line(marker)}`;
  const expected = {
    customError: [/TooLittle\(0, 1\)/, at("Vault.debit", "refuse"), at("Vault.withdraw", "withdraw")],
    nested: [
      /TooLittle\(0, 1\)/,
      at("Vault.debit", "refuse"),
      at("Vault.withdraw", "withdraw"),
      at("Customer.overdraw", "overdraw"),
    ],
    modifier: [/'not allowed'/, at("Vault.onlyBy", "guard"), at("Vault.clear", "clear")],
    panic: [/panic code 0x12/, at("Vault.share", "divide")],
    missingCallee: [/non-contract account/, at("Customer.callNobody", "nobody")],
    notPayable: [/non-payable function/, `Vault.withdraw:${line("withdraw") - 1}`],
    badArguments: [/incorrect parameters/, `Vault.withdraw:${line("withdraw") - 1}`],
    unknownSelector: [/selector was not recognized/, "Vault.<unrecognized-selector>:5"],
  };
  for (const [name, [message, ...frames]] of Object.entries(expected)) {
    assert.match(traces[name].message, message, name);
    assert.deepEqual({ [name]: traces[name].frames }, { [name]: frames });
  }
}
