/** The text that a lowering makes, and what it refuses. lowered.test.ts runs its results. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { originalText } from "../../src/rewrite/layout";
import { lowerProgram } from "../../src/rewrite/lower/lower";

function lower(source: string, others: Record<string, string> = {}) {
  const { changes, diagnostics } = lowerProgram({
    sources: new Map(Object.entries({ "src/a.sol": source, ...others })),
  });
  const text = [...(changes ?? [])].find(([{ name }]) => name === "src/a.sol")?.[1];
  return { changes, text, diagnostics, errors: diagnostics.filter(({ severity }) => severity === "error") };
}

const NEG = "struct S { int x; } function neg(S memory a) pure returns (S memory) { return a; }";

test("plain Solidity is left alone", () => {
  const source = "type T is uint; using {f as -} for T global; function f(T a) pure returns (T) { return -a; }";
  assert.equal(lower(source).changes!.size, 0);
});

test("only the bindings that solc lacks go, with every comment kept", () => {
  const functions = "type T is uint; function f(T a) pure returns (T) { return a; }";
  for (const [list, wanted] of [
    ["f as !, f as -", "f as -"],
    ["f as -, f as ! /* é */", "f as - /* é */"],
    ["f, /* a, b} */ f as !, f as ~", "f, /* a, b} */ f as ~"],
    ["f /* c */ as !, f", "/* c */ f"],
  ])
    assert.equal(
      lower(`using {${list}} for T global; ${functions}`).text,
      `using {${wanted}} for T global; ${functions}`,
    );
});

test("a call does not run into the word before it", () => {
  const user = (body) =>
    `function f(S memory a) pure returns (int) { return${body}.x; } function g(S memory a) pure returns (S memory) {`;
  const { text } = lower(`using {neg as -} for S;\n${NEG} ${user("(-a)")} return-/* c */a; }`);
  assert.equal(text, `${NEG} ${user(" neg(a)")} return neg(/* c */ a); }`);
});

test("a function that the file cannot name is imported", () => {
  const others = { "src/m/s.sol": `${NEG} using {neg as -} for S global;`, "src/m/all.sol": 'import "./s.sol";' };
  const source = (imports, body) =>
    `import {S} from "./m/all.sol";\r\n${imports}\r\nfunction f(S memory a) pure { ${body}; }`;
  assert.equal(lower(source("", "-a"), others).text, source('import {neg} from "./m/s.sol";\r\n', "neg(a)"));
});

test("a contract modifier goes into the headers, with a warning of the one difference", () => {
  const source = (modifier, use) => `contract C {
    function() external callback;
    ${modifier} { require(block.number > 0); _; }
    modifier own() { _; }
    function f() external ${use}own {}
    function g() external view ${use}returns (bytes4) { return callback.selector; }
}`;
  const { text, diagnostics } = lower(source("contract modifier m view", ""));
  assert.equal(text, source("modifier m()", "m "));
  assert.deepEqual(
    diagnostics.map(({ severity, span }) => [severity, originalText(span!)]),
    [["warning", "m"]],
  );
});

test("a renamed variable is followed into every use, but not into calls of its getter", () => {
  const { text } = lower(`error Closed();
    contract Guard { contract modifier m view { if (block.number == 0) revert Closed(); _; } }
    contract C is Guard { function() external public f; function g() external view { f.selector; this.f.selector; } }`);
  assert.match(text!, /\{ _f\.selector; this\.f\.selector; \}/);
});

for (const [title, members, place] of [
  ["skips `_`", "contract modifier m { if (msg.data.length >= 36) _; }", "}"],
  ["returns before `_`", "contract modifier m { for (;;) if (msg.value > 0) return; else break; _; }", "return;"],
  ["ends the call", "contract modifier m { if (msg.data.length < 4) assembly { stop() } _; }", "stop()"],
  [
    "calls what ends the call",
    "contract modifier m { g(); _; } function g() private { selfdestruct(payable(0)); }",
    "selfdestruct(payable(0))",
  ],
  [
    "may point at what ends the call",
    "function() p = g; contract modifier m { p(); _; } function g() private { assembly { return(0, 0) } }",
    "return(0, 0)",
  ],
  ["must be split inside a block", "contract modifier m { if (msg.value == 0) _; else revert(); }", "_"],
]) {
  test(`a contract modifier that ${title} is refused at that place`, () => {
    const { changes, errors } = lower(`contract C { ${members} function f() external {} }`);
    assert.equal(changes, undefined);
    assert.deepEqual(
      errors.map(({ span }) => originalText(span!)),
      [place],
    );
  });
}

test("a library's modifier is not copied to where it would mean something else", () => {
  const library = { "src/l.sol": "library L { modifier m() { require(abi.decode(msg.data, (bool))); _; } }" };
  const user = (member) => `import "./l.sol"; contract C { ${member} function f() external L.m {} }`;
  assert.deepEqual(lower(user(""), library).errors, []);
  assert.match(
    lower(user("function require(bool) private {}"), library).errors[0].message,
    /built-in `require` is hidden/,
  );
  assert.match(lower(`pragma abicoder v1; ${user("")}`, library).errors[0].message, /another ABI coder/);
});

test("a result that would not compile is never handed out", () => {
  const { changes, errors } = lower("contract C { contract modifier m { _; } function f(bool m) external {} }");
  assert.equal(changes, undefined);
  assert.match(errors[0].message, /would not compile/);
});
