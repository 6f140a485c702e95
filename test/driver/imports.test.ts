import assert from "node:assert/strict";
import { test } from "node:test";
import solcJs from "solc";
import solstice from "../../src/index";
import { keccak256Hex } from "../../src/support/keccak";
import { HEADER, inputOf } from "./inputs";

function both(input, read?) {
  return [solstice, solcJs].map((compiler) => JSON.parse(compiler.compile(JSON.stringify(input), { import: read })));
}

test("import paths resolve to solc's source names", () => {
  const importers = [
    "a.sol",
    "lib/a.sol",
    "lib/src/../a.sol",
    "/a.sol",
    "/x/y/a.sol",
    "https://host/x/a.sol",
    "x//y//a.sol",
    "../a.sol",
    "./a.sol",
  ];
  const paths = [
    "b.sol",
    "./b.sol",
    "../b.sol",
    "../../../b.sol",
    "./c/.././/b.sol",
    "c/../b.sol",
    ".b/c.sol",
    "/b.sol",
    "dep/b.sol",
    "dep/deep/b.sol",
  ];
  const remappings = [
    "dep/=one/",
    "dep/deep/=two/",
    "lib:dep/=three/",
    "lib/src:d=four/",
    "dep/=last/",
    ":/x/=",
    "x//y=z=w",
  ];
  const text = paths.map((path) => `import "${path}";`).join("");
  const input = inputOf(Object.fromEntries(importers.map((name) => [name, text])), ["ast"], {
    remappings,
    stopAfter: "parsing",
  });
  const [ours, theirs] = both(input).map(({ sources }) =>
    importers.flatMap((name) =>
      sources[name].ast.nodes.slice(1).map((node) => `${name} + ${node.file} = ${node.absolutePath}`),
    ),
  );
  assert.deepEqual(ours, theirs);
});

test("sources from the callback get solc's indices and AST ids", () => {
  const files = {
    z: 'import "m"; import "a"; contract Z {}',
    a: 'import "z"; import "B";',
    m: 'import "\\u00e9";',
    B: "",
    é: "",
    y: "",
  };
  const read = (name) => ({ contents: HEADER + files[name] });
  const [ours, theirs] = both(inputOf({ root: 'import "z"; import "y";', first: 'import "m";' }, ["ast"]), read);
  assert.deepEqual(ours, theirs);
});

test("whatever the callback does wrong is an error at the import", () => {
  const callbacks = [
    undefined,
    () => ({ error: "gone" }),
    () => assert.fail("thrown"),
    () => undefined,
    async () => ({ contents: "" }),
  ];
  for (const read of callbacks) {
    const [error] = solstice.compileObject(inputOf({ "a.sol": 'import "b.sol";' }, []), {
      import: read as any,
    }).errors!;
    assert.deepEqual(
      [error.errorCode, error.sourceLocation],
      ["6275", { file: "a.sol", start: HEADER.length, end: HEADER.length + 15 }],
    );
    assert.match(error.message, /^Source "b.sol" not found: \w/);
  }
});

test("urls are tried in order, and content must match its hash", () => {
  const keccak256 = `0x${keccak256Hex(HEADER)}`;
  const read = (url) => (url === "missing" ? { error: "gone" } : { contents: url === "good" ? HEADER : `${HEADER} ` });
  const outcome = (source) => {
    const { errors, sources } = solstice.compileObject(
      { language: "Solidity", sources: { a: source } },
      { import: read },
    );
    return [errors?.map((error) => error.type), Object.keys(sources!)];
  };
  assert.deepEqual(outcome({ urls: ["missing", "stale", "good"], keccak256 }), [["Warning", "Warning"], ["a"]]);
  assert.deepEqual(outcome({ urls: ["missing", "stale"], keccak256 }), [["IOError", "IOError"], []]);
  assert.deepEqual(outcome({ content: HEADER, keccak256 }), [undefined, ["a"]]);
  assert.deepEqual(outcome({ content: `${HEADER} `, keccak256 }), [["IOError"], []]);
});
