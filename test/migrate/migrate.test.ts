import assert from "node:assert/strict";
import { test } from "node:test";
import { withPragmasFor } from "../../src/rewrite/migrate/pragmas";
import type { SourceFile } from "../../src/source/source-file";
import { Interfaces } from "../../src/rewrite/migrate/interfaces";
import { analyseProgram } from "../../src/rewrite/program";
import { migrateSources } from "./support";

test("a pragma keeps its form", () => {
  const forms = {
    "^0.4.24": "^0.8.0",
    "0.4.18": "0.8.39",
    "=0.5.16": "=0.8.39",
    ">=0.5.0": ">=0.8.0",
    ">=0.4.22 <0.7.0": "^0.8.0",
  };
  for (const [before, after] of Object.entries(forms))
    assert.equal(
      withPragmasFor(`// pragma solidity 0.1.0; é\npragma solidity ${before};`, "0.8", true),
      `// pragma solidity 0.1.0; é\npragma solidity ${after};`,
    );
});

test("the code tells the release where the pragmas do not", () => {
  const body = "contract C { function f(uint a) public view returns (uint) { return now + a; } }";
  assert.deepEqual(migrateSources({ a: `pragma solidity >=0.4.0; ${body}` }).releases, ["0.7", "0.8"]);
  assert.deepEqual(migrateSources({ a: body }, { from: "0.5" }).releases, ["0.6", "0.7", "0.8"]);
  assert.equal(migrateSources({ a: `pragma solidity 0.4.11; ${body}` }).releases.length, 4);
  assert.equal(migrateSources({ a: "pragma solidity >=0.4.0; contract C {}" }).changes.size, 0);
});

test("files of several releases are migrated together, with what they share", () => {
  const { sources, errors } = migrateSources(
    {
      base: "pragma solidity >=0.4.0 <0.7.0; contract Base { function f() public {} function g() public {} }",
      four: 'pragma solidity ^0.4.0; import "base"; contract Four is Base { function f() {} }',
      five: 'pragma solidity ^0.5.0; import "base"; contract Five is Base { function g() public {} }',
      eight: "pragma solidity 0.8.10; contract Eight { function f(uint a) public { a++; } }",
    },
    { targets: [["base"], ["four", "base"], ["five", "base"], ["eight"]] },
  );
  assert.equal(errors.length, 0);
  assert.match(sources.base, /f\(\) public virtual .* g\(\) public virtual/);
  assert.match(sources.eight, /0\.8\.10.* \{ a\+\+; \}/);
});

test("a file with open-ended pragmas is as old as the project around it", () => {
  const open = "pragma solidity >=0.5.0; library L { function f(uint a) internal pure { a++; } }";
  const user = (version: string, imports = 'import "open";') => `pragma solidity ${version}; ${imports} contract C {}`;
  const outcome = (others: Record<string, string>) => {
    const targets = Object.entries(others).map(([name, text]) => (text.includes("import") ? [name, "open"] : [name]));
    const { sources, notes } = migrateSources({ open, ...others }, { targets: [["open"], ...targets] });
    return [sources.open.includes("unchecked"), notes.length];
  };
  assert.deepEqual(outcome({}), [false, 0]);
  assert.deepEqual(outcome({ old: user("^0.7.0", "") }), [true, 0]);
  assert.deepEqual(outcome({ old: user("^0.7.0", ""), modern: user("^0.8.0") }), [false, 0]);
  assert.deepEqual(outcome({ old: user("^0.7.0"), modern: user("^0.8.0") }), [true, 1]);
});

test("checked arithmetic leaves all but negation to revert", () => {
  const a = "pragma solidity ^0.7.0; contract C { function f(uint a) public returns (uint) { return -a + 1; } }";
  assert.match(
    migrateSources({ a }, { arithmetic: "checked" }).sources.a,
    /\{ return \(uncheckedSub\(0, a\)\) \+ 1; \}/,
  );
});

test("ABI coder v1 is kept on request, where it was the default", () => {
  const { sources } = migrateSources(
    { a: "pragma solidity ^0.7.0;\ncontract A {}", b: "pragma solidity ^0.7.0;\npragma abicoder v2;\ncontract B {}" },
    { abiCoder: "v1" },
  );
  assert.equal(sources.a, "pragma solidity ^0.8.0;\npragma abicoder v1;\ncontract A {}");
  assert.doesNotMatch(sources.b, /v1/);
});

test("what cannot be rewritten is shown at its place, in the old text and in the new", () => {
  const faults = {
    "function f(address a) {\n@a.callcode(1);\n}": /callcode/,
    "struct S { uint a; } function f() {\nS s;\n@s.a = 1;\n}": /before it points anywhere/,
    "\n@address constant OWNER = msg.sender;": /known when compiling/,
    "\n@function supports() {}": /keyword|reserved/,
    "\n@struct Empty {}": /at least one member/,
  };
  for (const [fault, message] of Object.entries(faults)) {
    const marked = `pragma solidity ^0.4.24;\ncontract C {\nfunction g(uint a) { a++; }\n${fault}\n}`;
    const migration = migrateSources({ a: marked.replace("@", "") });
    assert.ok(migration.errors.length > 0, fault);
    const lineIn = (text: "old" | "new"): string => {
      const { span } = migration.findings(text).find((finding) => message.test(finding.message))!;
      const file = span!.file as SourceFile;
      return file.content.split("\n")[file.position(span!.start).line];
    };
    assert.equal(lineIn("old"), /@(.*)/.exec(marked)![1]);
    assert.ok(lineIn("new").startsWith(lineIn("old").slice(0, 8)), fault);
  }
});

test("a step whose errors hide types is undone, so no rule is ever skipped", () => {
  const a = "pragma solidity ^0.6.0; library L {} contract C { function f(uint a) public { new L(); a++; } }";
  const migration = migrateSources({ a: a.replace("^0.6.0", "^0.5.0") });
  assert.deepEqual([migration.releases, migration.blocked, migration.sources.a], [["0.6"], "0.7", a]);
});

test("a change of selectors, events or layout is reported", () => {
  const modelOf = (members: string) =>
    analyseProgram({ sources: new Map([["a", `contract C { ${members} }`]]) }).model!;
  const differences = (before: string, after: string): number => {
    const interfaces = new Interfaces();
    interfaces.record(modelOf(before));
    return interfaces.differencesFrom(modelOf(after)).length;
  };
  assert.equal(differences("uint a; struct S { uint b; } S s;", "uint a_; struct T { uint c; } T s;"), 0);
  assert.equal(differences("uint public a;", "uint a;"), 1);
  assert.equal(differences("event E(uint);", "event E(int);"), 2);
  assert.equal(differences("uint8 a; uint b;", "uint b; uint8 a;"), 4);
  assert.equal(
    differences("struct S { uint a; } mapping(uint => S) m;", "struct S { int a; } mapping(uint => S) m;"),
    2,
  );
});
