/** Programs that grow in one direction, each a function of its size `n`. */

type Sources = Record<string, string>;

const times = (n: number, piece: (i: number) => string, separator = "") =>
  Array.from({ length: n }, (_, i) => piece(i)).join(separator);
const nested = (n: number, open: string, core: string, close: string) => open.repeat(n) + core + close.repeat(n);
const inContract = (members: string): Sources => ({ "a.sol": `contract C { ${members} }` });
const inFunction = (body: string, members = "") =>
  inContract(`${members} function f(uint a, bool b) external returns (uint r) { ${body} }`);

/** Each nests, so there is a size at which it must be refused. */
export const NESTING: Record<string, (n: number) => Sources> = {
  "operator chain": (n) => inFunction(`r = ${times(n, () => "a", " + ")};`),
  "logical chain": (n) => inFunction(`if (${times(n, (i) => `a == ${i}`, " || ")}) r = 1;`),
  "literal chain": (n) => inFunction(`r = ${times(n, () => "1", " + ")};`),
  "constant expression": (n) =>
    inFunction("uint[K] memory m; r = m[a];", `uint constant J = 1; uint constant K = ${times(n, () => "J", " + ")};`),
  "call chain": (n) => inFunction(`this${".g()".repeat(n)};`, "function g() external returns (C) { return this; }"),
  "member chain": (n) => inFunction(`r = s${".next[a]".repeat(n)}.x;`, "struct S { uint x; S[] next; } S s;"),
  parentheses: (n) => inFunction(`r = ${nested(n, "(", "a", ")")};`),
  "chains in parentheses": (n) => inFunction(`r = ${nested(n, "(", "a", " + a + a + a + a)")};`),
  "nested calls": (n) =>
    inFunction(`r = ${nested(n, "g(", "a", ")")};`, "function g(uint x) internal returns (uint) { return x + 1; }"),
  "unary operators": (n) => inFunction(`r = ${"~".repeat(n)}a;`),
  powers: (n) => inFunction(`r = ${times(n, () => "a", " ** ")};`),
  assignments: (n) => inFunction(`${"r = ".repeat(n)}a;`),
  conditionals: (n) => inFunction(`r = ${times(n, (i) => `a == ${i} ? a : `)}0;`),
  "else-if chain": (n) => inFunction(times(n, (i) => `if (a == ${i}) r = ${i};`, " else ")),
  blocks: (n) => inFunction(nested(n, "{", "r = a;", "}")),
  loops: (n) => inFunction(`${"while (r < a) ".repeat(n)} r++;`),
  "chain in blocks": (n) => inFunction(nested(n >> 1, "if (b) ", `r = ${times(n, () => "a", " + ")};`, "")),
  "assembly in blocks": (n) => inFunction(nested(n, "if (b) ", `assembly { r := ${nested(n, "not(", "a", ")")} }`, "")),
  "array type": (n) => inFunction("delete s;", `uint${"[]".repeat(n)} public s;`),
  "memory array type": (n) =>
    inContract(`function f(uint${"[]".repeat(n)} memory m) external returns (bytes memory) { return abi.encode(m); }`),
  "mapping type": (n) => inContract(`${nested(n, "mapping(uint => ", "uint", ")")} public s;`),
  "assembly blocks": (n) => inFunction(`assembly { ${nested(n, "if a { ", "r := 1", " }")} }`),
  "assembly calls": (n) => inFunction(`assembly { r := ${nested(n, "add(a, ", "1", ")")} }`),
  "nested structs": (n) =>
    inContract(
      `struct S0 { uint x; } ${times(n, (i) => `struct S${i + 1} { S${i} s; }`)} S${n} s; function f(S${n} memory m) external returns (S${n} memory) { s = m; return s; }`,
    ),
  "chain of constants": (n) =>
    inFunction(`r = K${n};`, `uint constant K0 = 1; ${times(n, (i) => `uint constant K${i + 1} = K${i} + 1;`)}`),
  modifiers: (n) => inContract(`uint x; modifier m() { x++; _; } function f() external ${"m ".repeat(n)} {}`),
};

/** Each is flat, so any size must compile, at a cost near linear. */
export const BREADTH: Record<string, (n: number) => Sources> = {
  functions: (n) =>
    inContract(times(n, (i) => `function f${i}(uint a) external pure returns (uint) { return a + ${i}; }`)),
  "chain of calls": (n) =>
    inFunction(
      `r = g${n}(a);`,
      `function g0(uint a) internal returns (uint) { return a; } ${times(n, (i) => `function g${i + 1}(uint a) internal returns (uint) { return g${i}(a) + ${i}; }`)}`,
    ),
  statements: (n) => inFunction(times(n, (i) => (i % 4 === 0 ? `if (r > ${i}) r -= a;` : `r = r * a + ${i};`))),
  loops: (n) =>
    inFunction(
      times(n, (i) => `for (uint i; i < 5; i++) total += a + ${i};`),
      "uint total;",
    ),
  operands: NESTING["operator chain"],
  contracts: (n) => ({
    "a.sol": times(n, (i) => `contract C${i} { uint x; function f(uint a) external { x += a + ${i}; } }`),
  }),
  "depth of imports": (n) =>
    Object.fromEntries(
      Array.from({ length: n }, (_, i) => [
        `${i}.sol`,
        i === 0
          ? "contract C0 {}"
          : `import {C${i - 1}} from "${i - 1}.sol"; contract C${i} { C${i - 1} public previous; }`,
      ]),
    ),
  "depth of inheritance": (n) => ({
    "a.sol": `abstract contract C0 {} ${times(n, (i) => `abstract contract C${i + 1} is C${i} { uint x${i}; function f${i}() external { x${i}++; } }`)} contract D is C${n} {}`,
  }),
};
