import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compileStandard } from "../../src/driver/compile";
import { parseCases } from "../diagnostics/case-file";
import { build } from "../diagnostics/support";

const PRAGMA = "pragma experimental solstice;";
const MODIFIER = "contract C { contract modifier m view { require(msg.value == 0); _; } }";

// Those cases pin the errors themselves to solc's.
for (const { title, source } of parseCases(
  readFileSync(join(__dirname, "../diagnostics/cases/extensions-off.sol"), "utf8"),
)) {
  test(`${title}: the help names the switch, and either switch works`, () => {
    assert.match(build(source).errors[0].formattedMessage, /^Help: .*pragma experimental solstice/m);
    assert.deepEqual(build(source + PRAGMA).errors, []);
    assert.deepEqual(build(source, { extensions: true }).errors, []);
  });
}

test("the pragma holds for its own file only", () => {
  const { errors } = build({ "a.sol": PRAGMA, "b.sol": `import "a.sol"; ${MODIFIER}` });
  assert.equal(errors[0].sourceLocation.file, "b.sol");
});

test("the switch changes nothing in a program that solc accepts", () => {
  const source = `type T is uint; using {add as +, add as +} for T global;
    function add(T a, T) pure returns (T) { return a; }
    library L { modifier m() { _; } function f(T a) public pure L.m returns (T) { return a + a; } }`;
  assert.deepEqual(build(source).errors, []);
  assert.deepEqual(build(source, { extensions: true }).output, build(source).output);
});

test("a contract's code does not depend on its neighbours' contract modifiers", () => {
  const plain = "contract Plain { function f() external pure returns (string memory) { return 'a'; } }";
  const neighbour = "contract Earlier is Plain { uint x; contract modifier m view { _; require(x == 0); } }";
  for (const enabled of [false, true]) {
    const codeOf = (source) =>
      build(source, { extensions: true, optimizer: { enabled } }).output.contracts["a.sol"].Plain;
    assert.deepEqual(codeOf(plain + neighbour), codeOf(plain));
  }
});

test("the compiler says which files use extensions", () => {
  const sources = {
    "binding.sol":
      "struct S { uint x; } using {f as -} for S global; function f(S memory a) pure returns (S memory) { return a; }",
    "contract-modifier.sol": MODIFIER,
    "heir.sol": 'import "contract-modifier.sol"; contract D is C {}',
    "library.sol": "library L { modifier m() { _; } function f() internal m {} }",
    "library-user.sol": 'import "library.sol"; contract U { function f() public L.m {} }',
    "operand.sol": 'import "binding.sol"; contract O { S s = -S(1); }',
    "pragma.sol": PRAGMA,
    "standard.sol": "type T is uint; using {g as -} for T global; function g(T a) pure returns (T) { return -a; }",
  };
  const used: string[] = [];
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(Object.entries(sources).map(([name, content]) => [name, { content }])),
    settings: { extensions: true, outputSelection: { "*": { "*": ["abi"] } } },
  };
  compileStandard(input, { onExtensionUse: (name) => used.push(name) });
  assert.deepEqual(used, ["binding.sol", "contract-modifier.sol", "library-user.sol", "operand.sol", "pragma.sol"]);
});

test("the AST has standard nodes for the extensions", () => {
  const source = `${PRAGMA} type T is uint; using {not as !} for T;
    function not(T a) pure returns (T) { return !a; }
    library L { modifier m() { _; } }
    contract C { contract modifier c view { _; } function f() public L.m {} }`;
  const { ast } = build(source, { outputSelection: { "*": { "": ["ast"] } } }).output.sources["a.sol"];
  const [, , using, not, library, contract] = ast.nodes;
  const [modifier, user] = contract.nodes;
  assert.equal(using.functionList[0].operator, "!");
  assert.equal(not.body.statements[0].expression.nodeType, "UnaryOperation");
  assert.equal(not.body.statements[0].expression.function, not.id);
  assert.equal(user.modifiers[0].kind, "modifierInvocation");
  assert.equal(user.modifiers[0].modifierName.referencedDeclaration, library.nodes[0].id);
  assert.deepEqual(
    [modifier.nodeType, modifier.isContractModifier, modifier.stateMutability],
    ["ModifierDefinition", true, "view"],
  );
  assert.equal(modifier.body.statements[0].nodeType, "PlaceholderStatement");
  assert.equal("isContractModifier" in library.nodes[0], false);
});
