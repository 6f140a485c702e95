import type { Fork } from "../../../../src/evm/forks";
import type { Choices } from "../../choices";
import type { Program } from "../program";
import { braces } from "../text";

/** Where a function lives. Each sees those before it here; a function of `main` is declared in `Base` too. */
export type Home = "free" | "library" | "linked" | "base" | "main";

/** The files in the order of their imports. */
const FILES = ["Types.sol", "Free.sol", "Inner.sol", "Linked.sol", "Base.sol", "Main.sol"];
const LIBRARIES: Partial<Record<Home, string>> = { library: "Inner", linked: "Linked" };

/** Each is declared only if the program mentions its name. */
const STATE: [name: string, declaration: string][] = [
  ["Seen", "event Seen(uint256 value);"],
  ...["s0", "s1", "s2", "s3"].map((name): [string, string] => [name, `uint256 ${name};`]),
  ["small", "uint8 small;"],
  ["signed", "int24 signed;"],
  ["table", "mapping(uint256 => uint256) table;"],
  ["other", "mapping(uint256 => uint256) other;"],
  ["list", "uint256[] list;"],
  ["shorts", "uint16[] shorts;"],
  ["blob", "bytes blob;"],
  ["stored", "Types.Four stored;"],
];
const TYPES = "library Types { struct Four { uint256 w; uint256 x; uint256 y; uint256 z; } }";

/** Collects the parts of a focused program, and spreads them over contracts, libraries and files. */
export class Sketch {
  stripsReasons = false;
  /** Before 0.8, a file has coder v1 unless it asks. */
  filesWithCoderV2: readonly string[] = [];
  isBeyondSolc: true | undefined;
  private readonly parts: Record<Home, string[]> = { free: [], library: [], linked: [], base: [], main: [] };
  private readonly isSpread: boolean;
  private nameCount = 0;

  constructor(
    readonly choices: Choices,
    /** The 8 of 0.8. */
    readonly minor: number,
    readonly fork: Fork,
  ) {
    this.isSpread = choices.oneIn(2);
  }

  fresh(prefix: string): string {
    return `${prefix}${this.nameCount++}`;
  }

  /** A count that is often past the bounds in the compiler, of which nearly all are between 3 and 64. */
  size(most: number): number {
    const { choices } = this;
    return choices.between(2, choices.oneIn(3) ? Math.ceil(most / 4) + 1 : most);
  }

  /** A home for functions that use state, or only memory, or nothing but their arguments. */
  home(needs: "state" | "memory" | "nothing"): Home {
    if (!this.isSpread) return "main";
    const outside = needs === "state" ? 0 : 2;
    return this.choices.weighted<Home>([
      // Before 0.6, solc cannot take a pointer to an overridden function.
      [this.minor >= 6 ? 2 : 0, "main"],
      [2, "base"],
      [outside, "library"],
      [this.minor >= 7 ? outside : 0, "free"],
      [needs === "nothing" ? 1 : 0, "linked"],
    ]);
  }

  /** Returns the name by which other homes call it. */
  define(home: Home, name: string, params: string, results: string, body: readonly string[]): string {
    const head = (attributes: string) =>
      `function ${name}(${params})${attributes}${results && ` returns (${results})`}`;
    const isOverride = home === "main" && this.isSpread;
    if (isOverride) this.parts.base.push(`${head(" internal virtual")};`);
    const visibility = home === "free" ? "" : home === "linked" ? " public" : " internal";
    // Inside a library, 0.4 finds `Library.f` ambiguous.
    const code =
      this.minor === 4 && home in LIBRARIES ? braces(body).replaceAll(`${LIBRARIES[home]}.`, "") : braces(body);
    this.parts[home].push(`${head(visibility + (isOverride ? " override" : ""))} ${code}`);
    return home in LIBRARIES ? `${LIBRARIES[home]}.${name}` : name;
  }

  /** A function from the words `a` and `b` to the word `r`. */
  helper(home: Home, body: readonly string[], name = this.fresh("f")): string {
    return this.define(home, name, "uint256 a, uint256 b", "uint256 r", body);
  }

  /** The same, but public. Transactions call the one named `run`. */
  entry(body: readonly string[], name = "run"): void {
    const home = name === "run" ? this.home("state") : this.sharedHome;
    this.parts[home].push(`function ${name}(uint256 a, uint256 b) public payable returns (uint256 r) ${braces(body)}`);
  }

  /** Makes a `run` whose result has another type. */
  returning(type: string, body: readonly string[]): void {
    this.parts.main.push(`function run(uint256 a, uint256 b) public payable returns (${type}) ${braces(body)}`);
  }

  /** Makes `run` out of statements that may as well be in a function of their own. */
  run(needs: "state" | "memory" | "nothing", body: readonly string[]): void {
    this.entry(this.choices.oneIn(2) ? [`r = ${this.helper(this.home(needs), body)}(a, b);`] : body);
  }

  /** A contract or library of its own. */
  declare(definition: string): void {
    this.parts.free.push(definition);
  }

  member(declaration: string): void {
    this.parts[this.sharedHome].push(declaration);
  }

  /** Whether arithmetic in these statements wraps is left to chance where the language has a choice. */
  perhapsUnchecked(lines: string[]): string[] {
    return this.minor >= 8 && this.choices.oneIn(2) ? [`unchecked ${braces(lines)}`] : lines;
  }

  write(): Pick<Program, "sources" | "library"> {
    const { parts, isSpread, minor } = this;
    const code = Object.values(parts).flat().join("\n");
    const state = STATE.filter(([name]) => new RegExp(`\\b${name}\\b`).test(code)).map(([, text]) => text);
    const library = (home: Home) => (parts[home].length > 0 ? `library ${LIBRARIES[home]} ${braces(parts[home])}` : "");
    const main = [`constructor() ${minor < 7 ? "public " : ""}payable {}`, ...parts.main];
    const texts = [
      /\bTypes\b/.test(code + state.join()) ? TYPES : "",
      parts.free.join("\n"),
      library("library"),
      library("linked"),
      isSpread ? `${minor >= 6 ? "abstract " : ""}contract Base ${braces([...state, ...parts.base])}` : "",
      isSpread ? `contract Main is Base ${braces(main)}` : `contract Main ${braces([...state, ...main])}`,
    ];
    const files = FILES.map((name, i) => ({ name, text: texts[i] })).filter(({ text }) => text !== "");
    const imports = (count: number) => files.slice(0, count).map(({ name }) => `import "${name}";\n`);
    const pragma = (file: string) =>
      this.filesWithCoderV2.includes(file) ? "pragma experimental ABIEncoderV2;\n" : "";
    return {
      sources: isSpread
        ? Object.fromEntries(files.map(({ name, text }, i) => [name, `${pragma(name)}${imports(i).join("")}${text}\n`]))
        : { "Main.sol": pragma("Main.sol") + files.map(({ text }) => `${text}\n`).join("") },
      library: parts.linked.length > 0 ? { source: isSpread ? "Linked.sol" : "Main.sol", name: "Linked" } : undefined,
    };
  }

  private get sharedHome(): Home {
    return this.isSpread ? "base" : "main";
  }
}
