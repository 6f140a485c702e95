/** Random inline assembly. Nothing in it depends on where objects lie, which a compiler may choose. */
import { Fork } from "../../../../src/evm/forks";
import { braces } from "../text";
import { type Scope, type Variable } from "./scope";
import { COLOUR, UINT, carrierOf, isValue } from "./types";
import { number } from "./values";

const BINARY = "add sub mul and or xor div sdiv mod smod lt gt slt sgt eq shl shr sar byte signextend exp".split(" ");
/** Far above all that a generated program allocates. */
const FAR_ADDRESS = "0x8000";

export function assemblyStatement(scope: Scope): string {
  const { choices, plan } = scope;
  const isSafe = !plan.usesUnsafeAssembly || choices.oneIn(3);
  return `assembly ${isSafe ? '("memory-safe") ' : ""}${new AssemblyBlock(scope, isSafe).block(4)}`;
}

class AssemblyBlock {
  private locals: string[] = [];
  private nameCount = 0;
  private depth = 0;
  private isInLoop = false;
  private seesSolidity = true;

  constructor(
    private readonly scope: Scope,
    private readonly isSafe: boolean,
  ) {}

  block(most: number, last: () => string[] = () => []): string {
    const outer = this.locals.slice();
    this.depth++;
    const lines = [...this.scope.choices.list("yul statement", 1, most, () => this.statement()), ...last()];
    this.depth--;
    this.locals = outer;
    return braces(lines);
  }

  private statement(): string {
    const { choices, plan } = this.scope;
    const control = this.depth < 3 ? 1 : 0;
    return choices.weighted<() => string>([
      [6, () => this.assignment()],
      [this.locals.length < 2 ? 3 : 0, () => this.declaration(this.word(2))],
      [1, () => `log1(0, 0, ${this.word(2)})`],
      [4, () => this.useObject()],
      [2, () => this.useFreeMemory()],
      [this.isSafe ? 0 : 5, () => this.useAnyMemory()],
      [1, () => `${plan.fork >= Fork.Cancun && choices.oneIn(2) ? "t" : "s"}store(${this.slot()}, ${this.word(1)})`],
      [control, () => `if ${this.word(1)} ${this.block(2, () => this.exit())}`],
      [
        control,
        () =>
          `switch and(${this.word(1)}, 3)\ncase 0 ${this.block(1)}\n${choices.pick(["default", "case 2"])} ${this.block(1)}`,
      ],
      [control, () => this.loop()],
      [this.depth === 1 ? 1 : 0, () => this.functionAndCall()],
    ])();
  }

  private word(depth: number): string {
    const { choices, plan } = this.scope;
    return choices.group("yul word", () =>
      choices.weighted<() => string>([
        [5, () => this.name()],
        [2, () => `${number(choices, UINT)}`],
        [depth * 6, () => `${choices.pick(BINARY)}(${this.word(depth - 1)}, ${this.word(depth - 1)})`],
        [depth, () => `${choices.pick(["iszero", "not"])}(${this.word(depth - 1)})`],
        [depth, () => `${plan.fork >= Fork.Cancun && choices.oneIn(2) ? "t" : "s"}load(${this.slot()})`],
        [depth, () => choices.pick(["calldataload(4)", "calldatasize()", "caller()", '"text"', "true"])],
      ])(),
    );
  }

  private visible(test: (variable: Variable) => boolean): Variable | undefined {
    const found = this.seesSolidity ? this.scope.variables.filter(test) : [];
    return found.length > 0 ? this.scope.choices.recent(found) : undefined;
  }

  /** What a narrow variable holds beyond its own bits is not defined, so it is masked. */
  private name(): string {
    const { choices } = this.scope;
    const variable = this.visible(
      ({ type, isState }) => !isState && (type.kind === "int" || type.kind === "fixedBytes"),
    );
    if (this.locals.length > 0 && (!variable || choices.oneIn(2))) return choices.recent(this.locals);
    if (!variable) return "7";
    const unused = 256 - carrierOf(variable.type).bits;
    return unused === 0
      ? variable.name
      : `${variable.type.kind === "int" ? "shl" : "shr"}(${unused}, ${variable.name})`;
  }

  /** A state variable of a value type, whatever else shares its slot, or a slot that no variable has. */
  private slot(): string {
    const variable = this.visible(
      ({ type, isState, isReadOnly, name }) => !!isState && !isReadOnly && isValue(type) && name.startsWith("s"),
    );
    return variable && !this.scope.choices.oneIn(3) ? `${variable.name}.slot` : `${1000 + this.scope.choices.below(2)}`;
  }

  private declaration(value: string): string {
    this.locals.push(`y${this.nameCount++}`);
    return `let ${this.locals.at(-1)} := ${value}`;
  }

  /** Narrow variables get dirty high bits this way. */
  private assignment(value = this.word(2)): string {
    const { choices } = this.scope;
    const variable = this.visible(
      ({ type, isState, isReadOnly }) => !isState && !isReadOnly && isValue(type) && type !== COLOUR,
    );
    const locals = this.locals.filter((name) => name.startsWith("y"));
    const target = locals.length > 0 && (!variable || choices.oneIn(3)) ? choices.recent(locals) : variable?.name;
    return target ? `${target} := ${value}` : `log1(0, 0, ${value})`;
  }

  private useObject(): string {
    const { choices } = this.scope;
    const variable = this.visible(
      ({ type, location }) => !isValue(type) && type.kind !== "mapping" && location !== "stack",
    );
    if (!variable) return this.assignment();
    const { name, type, location } = variable;
    const hasLength = type.kind === "bytes" || (type.kind === "array" && type.length === undefined);
    if (location === "storage") return this.assignment(`add(sload(${name}.slot), ${name}.offset)`);
    if (location === "calldata") {
      if (!hasLength) return this.assignment(`calldataload(${name})`);
      return choices.oneIn(3)
        ? `${name}.length := shr(1, ${name}.length)`
        : this.assignment(`calldataload(${name}.offset)`);
    }
    const first = type.kind === "struct" ? type.members[0] : type.kind === "array" ? type.element : UINT;
    const address = hasLength ? `add(${name}, 32)` : name;
    const accessFirst = () => {
      const store = `${type.kind === "bytes" ? "mstore8" : "mstore"}(${address}, ${this.word(1)})`;
      if (first.kind === "int" && choices.oneIn(2)) return store;
      return this.assignment(type.kind === "bytes" ? `byte(0, mload(${address}))` : `and(mload(${address}), 255)`);
    };
    if (!hasLength) return isValue(first) ? accessFirst() : this.assignment();
    if (isValue(first) && !choices.oneIn(3)) return `if mload(${name}) { ${accessFirst()} }`;
    return choices.oneIn(2)
      ? `if mload(${name}) { mstore(${name}, sub(mload(${name}), 1)) }`
      : this.assignment(`mload(${name})`);
  }

  /** What is left behind must not show in objects that are allocated later. */
  private useFreeMemory(): string {
    const { choices } = this.scope;
    const base = choices.pick(["0", "mload(64)"]);
    const stores = [`mstore(${base}, ${this.word(1)})`, `mstore(add(${base}, 32), not(${this.word(0)}))`];
    return [...stores, this.assignment(choices.pick([`keccak256(${base}, 64)`, `mload(add(${base}, 7))`]))].join("\n");
  }

  private useAnyMemory(): string {
    const { choices } = this.scope;
    if (choices.oneIn(3))
      return choices.oneIn(2) ? `mstore(${FAR_ADDRESS}, ${this.word(1)})` : this.assignment(`mload(${FAR_ADDRESS})`);
    const address = choices.pick([0x80, 0xa0, 0x40, 0x60, 0xc0]);
    const saved = `saved${this.nameCount++}`;
    const use = this.assignment(`add(${this.word(1)}, mload(${address}))`);
    return braces([
      `let ${saved} := mload(${address})`,
      `mstore(${address}, ${this.word(1)})`,
      use,
      `mstore(${address}, ${saved})`,
    ]);
  }

  private exit(): string[] {
    return this.scope.choices.weighted<string[]>([
      [12, []],
      [this.isInLoop ? 8 : 0, [this.scope.choices.pick(["break", "continue"])]],
      [this.seesSolidity ? 0 : 8, ["leave"]],
      [
        1,
        [
          `mstore(0, ${this.word(0)})`,
          `${this.scope.isDeployed && this.scope.choices.oneIn(2) ? "return" : "revert"}(0, 32)`,
        ],
      ],
    ]);
  }

  private loop(): string {
    const counter = `k${this.nameCount++}`;
    const limit = `and(${this.word(0)}, 3)`;
    const { isInLoop } = this;
    this.isInLoop = true;
    this.locals.push(counter);
    const body = this.block(2);
    this.locals.pop();
    this.isInLoop = isInLoop;
    return `for { let ${counter} := 0 } lt(${counter}, ${limit}) { ${counter} := add(${counter}, 1) } ${body}`;
  }

  private functionAndCall(): string {
    const [name, a, b, x, y] = ["helper", "y", "y", "y", "y"].map((prefix) => `${prefix}${this.nameCount++}`);
    const outer = this.locals;
    [this.locals, this.seesSolidity] = [[a, b, x, y], false];
    const body = this.block(2);
    [this.locals, this.seesSolidity] = [outer, true];
    const [first, second] = [`y${this.nameCount++}`, `y${this.nameCount++}`];
    const call = `let ${first}, ${second} := ${name}(${this.word(1)}, ${this.word(1)})`;
    return `function ${name}(${a}, ${b}) -> ${x}, ${y} ${body}\n${braces([call, this.assignment(`sub(${first}, ${second})`)])}`;
  }
}
