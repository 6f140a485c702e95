import assert from "node:assert/strict";
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { valueOf } from "./deploy";
import { CHECKOUT, returning, Sandbox, solidity } from "./sandbox";

const constant = (name: string, value: number | string, imports = "") =>
  solidity(`${imports} uint256 constant ${name} = ${value};`);
const builtValue = (box: Sandbox, source = "src/A.sol") => valueOf(box.json(`build/${source}/A.json`).bytecode);

test("needs no configuration, and prints each contract's size", async (t) => {
  const box = new Sandbox(t, {
    "src/A.sol": solidity(`interface I {} ${returning("A", 7)}`),
    "test/T.sol": "not built",
  });
  const stdout = box.succeed("build");
  assert.deepEqual(box.list("build"), ["src/A.sol/A.json", "src/A.sol/I.json"]);
  const { abi, deployedBytecode } = box.json("build/src/A.sol/A.json");
  assert.equal(abi[0].name, "value");
  assert.match(stdout, new RegExp(`\nA +${deployedBytecode.length / 2 - 1} +0\\.\\d% +src/A\\.sol\n`));
  assert.equal(await builtValue(box), 7n);
});

test("builds the examples", (t) => {
  const box = new Sandbox(t);
  const { status, stdout, stderr } = box.run(["build", "--root", CHECKOUT, join(CHECKOUT, "examples"), "-o", "out"]);
  assert.deepEqual([status, stderr], [0, ""]);
  assert.match(stdout, /Crowdfund[^]*Matrix[^]*Token/);
});

test("without src/ or contracts/, takes every source but the dependencies", (t) => {
  const box = new Sandbox(t, {
    "a b/É.sol": solidity("contract A {}"),
    "lib/x/X.sol": "not built",
    "node_modules/y/Y.sol": "not built",
    ".hidden/Z.sol": "not built",
  });
  symlinkSync("..", box.path("a b/loop"));
  box.succeed("build");
  assert.deepEqual(box.list("build"), ["a b/É.sol/A.json"]);
});

test("says what is wrong with a project", (t) => {
  const box = new Sandbox(t);
  assert.match(box.fail("build"), /no \.sol files/);
  assert.match(box.fail("build nowhere"), /nowhere does not exist/);
  box.write({ "src/A.sol": solidity('import "absent/B.sol";') });
  assert.match(box.fail("build"), /absent\/B\.sol.*node_modules[^]*--> src\/A\.sol:3/);
  box.write({ "remappings.txt": "a/=b/\nnonsense\n" });
  assert.match(box.fail("build"), /remappings\.txt:2: "nonsense"/);
});

test("finds imports through remappings, lib/ and node_modules", async (t) => {
  const paths = [
    "one/N.sol",
    "two/N.sol",
    "three/N.sol",
    "three/src/N.sol",
    "@four/x/N.sol",
    "@five/x/N.sol",
    "six/N.sol",
  ];
  const imports = paths.map((path, i) => `import {N as N${i}} from "${path}";`).join("\n");
  const box = new Sandbox(t, {
    "p/src/A.sol": solidity(
      `// import "no.sol";\n${imports}\n${returning("A", paths.map((_, i) => `N${i}`).join(" + "))}`,
    ),
    "p/remappings.txt": "\ufeff# ours\r\n one/ = vendor\\first \r\n\r\n",
    "p/foundry.toml": '[profile.default]\nremappings = [\n  "two/=vendor/second/", # "x"\n]\n[profile.ci]\nsrc = "no"',
    "p/vendor/first/N.sol": constant("N", 1),
    "p/vendor/second/N.sol": constant("N", 10),
    "p/lib/three/src/N.sol": constant("N", 100),
    "p/lib/four/remappings.txt": "@four/x/=contracts/",
    "p/lib/four/contracts/N.sol": constant("N", 1000),
    "node_modules/@five/x/N.sol": constant("N", "M", 'import {M} from "./M.sol";'),
    "node_modules/@five/x/M.sol": constant("M", 10000),
    "p/lib/three/lib/six/src/N.sol": constant("N", 100000),
  });
  box.succeed("build p -o build");
  assert.equal(await builtValue(box), 111211n);
});

test("gives each dependency its own version of a package", async (t) => {
  const user = solidity('import {N as M} from "shared/N.sol"; uint256 constant N = M;');
  const imports = ["shared", "npm-user", "common", "git-user"].map(
    (name, i) => `import {N as N${i}} from "${name}/N.sol";`,
  );
  const box = new Sandbox(t, {
    "src/A.sol": solidity(imports.join("") + returning("A", "N0 + N1 + N2 + N3")),
    "node_modules/shared/package.json": '{"version": "2.0.0"}',
    "node_modules/shared/N.sol": constant("N", 1),
    "node_modules/npm-user/N.sol": user,
    "node_modules/npm-user/node_modules/shared/package.json": '{"version": "1.0.0"}',
    "node_modules/npm-user/node_modules/shared/N.sol": constant("N", "M", 'import {M} from "./M.sol";'),
    "node_modules/npm-user/node_modules/shared/M.sol": constant("M", 20),
    "lib/common/N.sol": constant("N", 300),
    "lib/git-user/N.sol": user.replace("shared", "common"),
    "lib/git-user/lib/common/N.sol": constant("N", 4000),
  });
  box.succeed("build");
  assert.equal(await builtValue(box), 4321n);
});

test("reads nothing outside the project", (t) => {
  const box = new Sandbox(t, { "other/B.sol": solidity("contract B {}"), "p/src/.keep": "" });
  symlinkSync("../other", box.path("p/link"));
  for (const path of [box.path("other/B.sol"), "link/B.sol", "src/../../other/B.sol"]) {
    box.write({ "p/src/A.sol": solidity(`import "${path}";`) });
    assert.match(box.fail("build", { cwd: "p" }), /outside the project/, path);
  }
});

test("writes nothing outside the output folder", (t) => {
  const box = new Sandbox(t, { "other/B.sol": solidity("contract B {}"), "p/src/A.sol": solidity("contract A {}") });
  box.succeed("build ../other/B.sol", { cwd: "p" });
  assert.deepEqual(box.list("p/build"), [join(box.root.slice(1), "other/B.sol/B.json")]);
  symlinkSync("../../other", box.path("p/build/src"));
  assert.match(box.fail("build", { cwd: "p" }), /leads out of the output folder/);
  assert.deepEqual(box.list("other"), ["B.sol"]);
});

test("a dependency's library gets an artifact when a contract links to it", (t) => {
  const box = new Sandbox(t, {
    "src/A.sol": solidity('import "x/L.sol"; contract A { function g() external { L.f(); } }'),
    "node_modules/x/L.sol": solidity("library L { function f() external {} }"),
  });
  box.succeed("build");
  assert.deepEqual(box.list("build"), ["src/A.sol/A.json", "x/L.sol/L.json"]);
  assert.deepEqual(Object.keys(box.json("build/src/A.sol/A.json").linkReferences), ["x/L.sol"]);
});

test("chooses the newest release that a file and its imports accept", (t) => {
  const box = new Sandbox(t, {
    "src/New.sol": solidity("contract A {}"),
    "src/Pinned.sol": solidity('import {B} from "x/B.sol"; contract A {}'),
    "node_modules/x/B.sol": solidity("contract B {}", "0.8.26"),
    "src/Old.sol": solidity("contract A {}", ">=0.5.0 /* not yet */ <0.7.0"),
  });
  box.succeed("build");
  const versions = ["New", "Pinned", "Old"].map(
    (name) => box.json(`build/src/${name}.sol/A.json`).compiler.split("+")[0],
  );
  assert.deepEqual(versions, ["0.8.39", "0.8.26", "0.6.12"]);
  assert.match(box.fail("build --language-version 0.8.20"), /x\/B\.sol/);
});

test("shows the import chain when pragmas conflict", (t) => {
  const box = new Sandbox(t, {
    "src/A.sol": solidity('import "./B.sol";'),
    "src/B.sol": solidity('import "./C.sol";', ">=0.4.0"),
    "src/C.sol": solidity("", "^0.5.0"),
    "future.sol": solidity("", "^0.9.0"),
  });
  assert.match(
    box.fail("build"),
    /\n {2}src\/A\.sol needs `\^0\.8\.0`\n {2}src\/A\.sol -> src\/B\.sol -> src\/C\.sol needs `\^0\.5\.0`/,
  );
  assert.match(box.fail("build future.sol"), /needs `\^0\.9\.0`, but Solstice reads/);
});

test("a failed build changes no artifact", (t) => {
  const box = new Sandbox(t, { "src/A.sol": solidity(returning("A", 1)) });
  box.succeed("build");
  const before = box.read("build/src/A.sol/A.json");
  box.write({ "src/A.sol": solidity(returning("A", 2)), "src/B.sol": solidity(returning("B", "missing"), "0.8.20") });
  assert.match(box.fail("build"), /DeclarationError/);
  assert.equal(box.read("build/src/A.sol/A.json"), before);
});

test("removes the artifacts of contracts that are gone, and nothing else", (t) => {
  const files = ["A", "B", "C"].map((name) => [`src/${name}.sol`, solidity(`contract ${name} {}`)]);
  const box = new Sandbox(t, Object.fromEntries(files));
  box.succeed("build");
  box.write({ "src/A.sol": solidity("contract Renamed {}"), "build/src/A.sol/notes.json": "{}" });
  mkdirSync(box.path("build/empty"));
  rmSync(box.path("src/B.sol"));
  box.succeed("build src/A.sol");
  assert.deepEqual(box.list("build"), ["src/A.sol/Renamed.json", "src/A.sol/notes.json", "src/C.sol/C.json"]);
  assert.deepEqual([existsSync(box.path("build/src/B.sol")), existsSync(box.path("build/empty"))], [false, true]);
});

test("marks a contract that is over the size limit", (t) => {
  const data = Array.from({ length: 25_000 }, (_, i) =>
    (((i * i * 31 + (i >> 3)) % 255) + 257).toString(16).slice(1),
  ).join("");
  const box = new Sandbox(t, { "src/A.sol": solidity(`contract A { bytes public constant DATA = hex"${data}"; }`) });
  assert.match(box.succeed("build"), /bytes over the limit/);
});

test("--emit and --timings show the stages, even after a cached build", (t) => {
  const box = new Sandbox(t, { "src/A.sol": solidity(returning("A", 7)) });
  box.succeed("build");
  assert.match(
    box.succeed("build --emit ir,asm"),
    /= src\/A\.sol:A \(IR\) =[^]*= src\/A\.sol:A \(assembly\) =[^]*jumpi/i,
  );
  assert.match(box.succeed("build --timings"), /Stage +ms +Share\n[^]*pars/i);
});
