import assert from "node:assert/strict";
import { existsSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { SUBCOMMANDS } from "../../src/cli/subcommands";
import { keccak256Hex } from "../../src/support/keccak";
import { valueOf } from "./deploy";
import { returning, Sandbox, solidity } from "./sandbox";

const A = { "a.sol": solidity(returning("A", 7)) };
const ADDRESS = `0x${"12".repeat(20)}`;
const LINKED = {
  "a.sol": solidity("library L { function f() external {} } contract A { function g() external { L.f(); } }"),
};

test("--version has the form that clients parse, and follows the language version", (t) => {
  const box = new Sandbox(t);
  assert.match(box.succeed("--version"), /^\D+\nVersion: 0\.8\.39\+commit\.[0-9a-f]{8}\.solstice\.[\d.]+\n$/);
  const env = { SOLSTICE_LANGUAGE_VERSION: "0.8.26" };
  assert.match(box.succeed("--version", { env }), /Version: 0\.8\.26\+/);
  assert.match(box.succeed("--version --language-version=0.7.6", { env }), /Version: 0\.7\.6\+/);
  assert.match(box.fail("--version --language-version 0.9.0"), /from 0\.4\.22 to 0\.8\.39/);
});

test("--help lists the commands and options", (t) => {
  const box = new Sandbox(t);
  assert.match(box.succeed("--help"), /\n {2}build [^]*--standard-json[^]*--combined-json/);
  assert.match(box.succeed("build --help"), /--watch/);
});

test("every subcommand loads, has help, and treats a bad option as the user's mistake", (t) => {
  const box = new Sandbox(t);
  for (const { name } of SUBCOMMANDS) {
    assert.match(box.succeed(`${name} --help`), new RegExp(`solstice ${name}`));
    assert.match(box.fail(`${name} --nonsense`), /^Error: There is no option --nonsense/);
  }
});

test("mistakes in the command line are named", (t) => {
  const box = new Sandbox(t, A);
  const mistakes = {
    "a.sol --optimise": /no option --optimise\. Did you mean --optimize\?/,
    "a.sol --bin=yes": /takes no value/,
    "a.sol --evm-version": /needs a value/,
    "a.sol --evm-version rome": /one of homestead, .*not "rome"/,
    "a.sol --optimize-runs 1e3": /whole number/,
    "a.sol -o x -o y": /only once/,
    "a.sol --combined-json abi,code": /not "code"/,
    "a.sol --ir": /no Yul stage/,
    "a.sol --include-path lib": /needs a --base-path/,
    "a.sol --base-path nowhere": /not a folder/,
    "a.sol =x": /not a remapping/,
    "a.sol --libraries a.sol:L=0x12": /40 hexadecimal digits/,
    [`a.sol --libraries a.sol:L=0x${"aB".repeat(20)}`]: /checksum/,
    "--standard-json --optimize": /--optimize cannot be used with --standard-json/,
    "--bin": /no input files/,
    biuld: /nor a command in first place \(build/,
    "b.sol": /b\.sol does not exist/,
    ".": /solstice build \./,
  };
  for (const [args, message] of Object.entries(mistakes)) assert.match(box.fail(args), message, args);
});

test("outputs are printed under solc's headings, in solc's order", async (t) => {
  const box = new Sandbox(t, A);
  const stdout = box.succeed(
    "a.sol --userdoc --devdoc --storage-layout --abi --metadata --hashes --bin-runtime --bin --opcodes --gas --asm",
  );
  const headings = [
    "======= a.sol:A =======",
    "EVM assembly:",
    "Gas estimation:",
    "Opcodes:",
    "Binary:",
    "Binary of the runtime part:",
    "Function signatures:",
    "Metadata:",
    "Contract JSON ABI",
    "Contract Storage Layout:",
    "Developer Documentation",
    "User Documentation",
  ];
  const lines = stdout.split("\n");
  assert.deepEqual(
    lines.filter((line) => headings.includes(line)),
    headings,
  );
  assert.equal(await valueOf(lines[lines.indexOf("Binary:") + 1]), 7n);
  assert.equal(JSON.parse(lines[lines.indexOf("Contract JSON ABI") + 1])[0].name, "value");
  assert.match(stdout, /construction:\n {3}\w+ \+ \d+ = \w+\nexternal:\n {3}value\(\):\t\w+\n/);
});

test("--hashes lists functions, errors and events", (t) => {
  const source = "contract A { struct P { uint8 x; } error E(P[] p); event V(); function f() external {} }";
  const hash = (signature: string, digits = 8) => `${keccak256Hex(signature).slice(0, digits)}: ${signature}`;
  assert.equal(
    new Sandbox(t).succeed("- --hashes", { input: solidity(source) }),
    `\n======= <stdin>:A =======\nFunction signatures:\n${hash("f()")}\n\nError signatures:\n${hash("E((uint8)[])")}\n` +
      `\nEvent signatures:\n${hash("V()", 64)}\n`,
  );
});

test("--combined-json has what Slither asks for", (t) => {
  const fields = "abi,ast,bin,bin-runtime,srcmap,srcmap-runtime,userdoc,devdoc,hashes";
  const json = JSON.parse(new Sandbox(t, A).succeed(`a.sol --combined-json ${fields} --allow-paths .,..`));
  assert.deepEqual(Object.keys(json), ["contracts", "sourceList", "sources", "version"]);
  assert.deepEqual(Object.keys(json.contracts["a.sol:A"]), fields.replace("ast,", "").split(",").sort());
  assert.deepEqual(json.contracts["a.sol:A"].hashes, { "value()": "3fa4f245" });
  assert.equal(json.sources["a.sol"].AST.nodeType, "SourceUnit");
});

test("settings reach the compiler", (t) => {
  const box = new Sandbox(t, A);
  const flags = "--optimize --optimize-runs 9 --via-ir --evm-version paris --metadata-hash none --revert-strings strip";
  const { settings } = JSON.parse(box.succeed(`a.sol x/=y/ --metadata ${flags}`).split("\n")[3]);
  assert.deepEqual(
    [settings.optimizer, settings.viaIR, settings.evmVersion, settings.metadata, settings.debug, settings.remappings],
    [{ enabled: true, runs: 9 }, true, "paris", { bytecodeHash: "none" }, { revertStrings: "strip" }, [":x/=y/"]],
  );
  assert.ok(box.succeed("a.sol --bin").length > box.succeed("a.sol --bin --no-cbor-metadata").length);
  assert.match(box.succeed("a.sol --abi --pretty-json"), /\n\[\n {2}\{\n/);
});

test("an error gives exit code 1 and no output; a warning gives 0", (t) => {
  const box = new Sandbox(t, { "bad.sol": solidity(returning("A", "missing")), "bare.sol": "contract A {}" });
  assert.match(box.fail("bad.sol --bin -o out --error-codes"), /^Error \(7576\): .*\n +--> bad\.sol:3:/);
  assert.ok(!existsSync(box.path("out")));
  assert.ok(box.fail("bad.sol --color").includes("\x1b[31mError:"));
  const { status, stderr } = box.run("bare.sol");
  assert.equal(status, 0);
  assert.match(stderr, /^Warning: /);
});

test("-o writes all of its files or none", (t) => {
  const box = new Sandbox(t, { ...A, "out/A.abi": "precious" });
  assert.match(box.fail("a.sol --bin --abi -o out"), /A\.abi exists already/);
  assert.deepEqual(box.list("out"), ["A.abi"]);
  assert.equal(box.read("out/A.abi"), "precious");

  box.write({ "out/A_meta.json/x": "" });
  assert.match(box.fail("a.sol --bin --abi --metadata -o out --overwrite"), /A_meta\.json: it is a folder/);
  assert.deepEqual(box.list("out"), ["A.abi", "A_meta.json/x"]);
  assert.equal(box.read("out/A.abi"), "precious");

  box.succeed("a.sol --bin --abi --ast-compact-json -o out --overwrite");
  assert.deepEqual(box.list("out"), ["A.abi", "A.bin", "A_meta.json/x", "a.sol_json.ast"]);
  assert.equal(box.json("out/A.abi").length, 1);
});

test("-o stays inside its folder, whatever the source names", (t) => {
  const box = new Sandbox(t, {
    "p/a.sol": solidity(`import {A as B} from "up/a.sol"; ${returning("A", 1)}`),
    "q/a.sol": solidity(returning("A", 2)),
    "kept.txt": "kept",
    "p/out/.keep": "",
  });
  symlinkSync("../../kept.txt", box.path("p/out/a_sol_A.bin"));
  box.succeed("a.sol up/=../q/ --bin --ast-compact-json -o out --overwrite", { cwd: "p" });
  const written = ["___q_a_sol_A.bin", "___q_a_sol_json.ast", "a_sol_A.bin", "a_sol_json.ast"];
  assert.deepEqual(box.list("."), [
    "kept.txt",
    "p/a.sol",
    ...[".keep", ...written].map((name) => `p/out/${name}`),
    "q/a.sol",
  ]);
  assert.equal(box.read("kept.txt"), "kept");
});

test("imports read only allowed folders, also through `..` and symbolic links", (t) => {
  const box = new Sandbox(t, {
    "other/b.sol": solidity("contract B {}"),
    "p-other/b.sol": solidity("contract B {}"),
    "p/.keep": "",
  });
  symlinkSync("../other", box.path("p/link"));
  for (const path of [box.path("other/b.sol"), box.path("p-other/b.sol"), "link/b.sol", "link/../other/b.sol"]) {
    box.write({ "p/a.sol": solidity(`import "${path}";`) });
    assert.match(box.fail("a.sol", { cwd: "p" }), /outside the allowed folders/, path);
    box.succeed("a.sol --allow-paths ../other,../p-other", { cwd: "p" });
  }
});

test("imports are found under the base path and the include paths", (t) => {
  const box = new Sandbox(t, {
    "p/a.sol": solidity('import "b.sol"; contract A is B {}'),
    "lib/b.sol": solidity("contract B {}"),
  });
  const args = "p/a.sol --base-path p --include-path lib --abi";
  assert.match(box.succeed(args), /= a\.sol:A =[^]*= b\.sol:B =/);
  assert.match(box.fail(`${args} --no-import-callback`), /b\.sol/);
  assert.match(box.fail("p/a.sol --base-path p"), /File not found/);
  box.write({ "p/b.sol": solidity("contract B {}") });
  assert.match(box.fail(args), /could mean any of/);
});

test("--libraries links while compiling, and --link afterwards", (t) => {
  const box = new Sandbox(t, { ...LINKED, "addresses.txt": `\ufeffa.sol:L = ${ADDRESS}\r\n` });
  box.succeed("a.sol --bin --no-cbor-metadata -o later");
  assert.match(box.read("later/A.bin"), /__(\$[0-9a-f]{34}\$)__.*\n\n\/\/ \1 -> a\.sol:L$/);
  assert.match(box.run(`--link later/A.bin --libraries a.sol:M=${ADDRESS}`).stderr, /still refers to the library/);

  box.succeed("--link later/A.bin --libraries addresses.txt");
  box.succeed(`a.sol --bin --no-cbor-metadata -o now --libraries a.sol:L=${ADDRESS}`);
  for (const folder of ["later", "now"]) assert.match(box.read(`${folder}/A.bin`), /^[0-9a-f]*73(12){20}[0-9a-f]*$/);
  assert.match(box.fail("--link -", { input: "6073__$12" }), /cut short/);
});

test("--strict-assembly compiles Yul", (t) => {
  const box = new Sandbox(t, { "a.yul": "{ sstore(1, 2) }" });
  assert.match(
    box.succeed("--strict-assembly a.yul --bin"),
    /^\n======= a\.yul \(EVM\) =======\n\nBinary representation:\n6002600155/,
  );
});
