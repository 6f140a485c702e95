import { FORK_NAMES, Fork, forkNamed } from "../../../../src/evm/forks";
import type { Choices } from "../../choices";
import type { Call, Program } from "../program";
import { braces } from "../text";
import { expression } from "./expressions";
import { type FunctionOptions, functionText, modifierText } from "./functions";
import { hasArrayOfStructs } from "./objects";
import { makePlan, signature } from "./plan";
import { callOf, construct, valueFor } from "./references";
import { type Plan, Scope, type Signature, type Variable, stackOrMemory } from "./scope";
import { pointerType, statements, withResults } from "./statements";
import { type Type, UINT, abiName, isCopyable, isValue, partsOf } from "./types";
import { encodeTuple, literal, malform } from "./values";

/** Each is declared only if the program mentions it. */
const HELPERS: [RegExp, string][] = [
  [/\bColour\b/, "enum Colour { Red, Green, Blue }"],
  [
    /\bPrice\b/,
    `type Price is int64;
using {plus as +, minus as -, below as <} for Price global;
function plus(Price a, Price b) pure returns (Price) { return Price.wrap(Price.unwrap(a) / 2 + Price.unwrap(b) / 4); }
function minus(Price a) pure returns (Price) { return Price.wrap(~Price.unwrap(a)); }
function below(Price a, Price b) pure returns (bool) { return Price.unwrap(a) < Price.unwrap(b); }`,
  ],
  [/\bSeen\b/, "event Seen(uint256 value);"],
  [/\bData\b/, "event Data(bytes data) anonymous;"],
  [/\bMixed\b/, "event Mixed(int16 indexed a, uint256 b, bytes indexed c, uint256 indexed d);"],
  [/\bRefused\b/, "error Refused(uint256 code, bytes detail);"],
  [
    /\btwice\b/,
    "library Twice { function twice(uint256 x) internal pure returns (uint256) { return x << 1; } }\nusing Twice for uint256;",
  ],
  [
    /\bHelper\b/,
    `contract Helper {
    uint256 immutable start;
    constructor(uint256 x) payable { require(x % 5 != 4); start = x; }
    function add(uint256 x) external view returns (uint256) { return start + x; }
}`,
  ],
];

/** A program that mixes many features of the current language. */
export function generateGeneral(choices: Choices): Omit<Program, "runs" | "optimise"> {
  const evmVersion = choices.oneIn(4) ? choices.pick(FORK_NAMES.slice(Fork.Byzantium)) : "osaka";
  const plan = makePlan(choices, forkNamed(evmVersion)!);
  const writer = new ProgramWriter(plan);
  const source = writer.write();
  const calls = [
    {
      signature: "constructor()",
      data: choices.group("call", () => encodeTuple(choices, writer.constructorTypes)),
      value: 20,
    },
    ...choices.list("call", 5, 5, () => call(choices, choices.pick(plan.externals))),
    ...choices.list("call", 1, Math.min(2, writer.getters.length), () => call(choices, choices.pick(writer.getters))),
  ];
  return { theme: "general", sources: { "Main.sol": source }, evmVersion, calls, storesPointer: plan.hook !== null };
}

function call(choices: Choices, { name, params }: Signature): Call {
  const types = params.map(({ type }) => type);
  const data = encodeTuple(choices, types);
  return {
    signature: name && `${name}(${types.map(abiName)})`,
    data: choices.oneIn(7) ? malform(choices, data) : data,
    value: choices.oneIn(24) ? 1 : 0,
  };
}

/** Writes `Base`, perhaps `Left` and `Right` that derive from it, and `Main`. Each part sees only what came before. */
class ProgramWriter {
  readonly getters: Signature[] = [];
  readonly constructorTypes: Type[] = [];
  private readonly choices: Choices;
  private readonly state: Variable[] = [];
  private readonly callable: Signature[] = [];
  private stateCount = 0;

  constructor(private readonly plan: Plan) {
    this.choices = plan.choices;
  }

  write(): string {
    const { choices, plan } = this;
    const structs = plan.referenceTypes.flatMap((type) =>
      type.kind === "struct"
        ? [`struct ${type.name} { ${type.members.map(({ name }, i) => `${name} m${i}; `).join("")}}`]
        : [],
    );
    const free = choices.list("free function", 0, plan.weights.calls > 0 ? 1 : 0, () => {
      const own = signature(plan, "f9", ["memory"], ["memory"], 1);
      const text = functionText(new Scope(plan, [], [], false), own, { attributes: "", size: 2 });
      this.callable.push(own);
      return text;
    });
    const base = choices.group("base", () => this.baseMembers());
    const middles = choices.oneIn(4) ? choices.list("middle", 1, 2, (i) => this.middle(["Left", "Right"][i])) : [];
    const main = choices.group("main", () => this.mainMembers(middles.map(({ name }) => name)));

    const fixed = [
      ...(plan.hook ? [`${pointerType(plan.hook)} pointer = twin;`] : []),
      ...(plan.hook || plan.usesFuel ? ["uint256 fuel = 8;"] : []),
    ];
    const contracts =
      middles.length === 0
        ? [`contract Main ${braces([...fixed, ...base, ...main])}`]
        : [
            `abstract contract Base ${braces([...fixed, ...base])}`,
            ...middles.map(({ text }) => text),
            `contract Main is ${middles.map(({ name }) => name).join(", ")} ${braces(main)}`,
          ];
    const code = [...structs, ...plan.events, ...free, ...contracts].join("\n");
    const helpers = HELPERS.filter(([mention]) => mention.test(code)).map(([, text]) => text);
    const coder = plan.referenceTypes.every(suitsCoderV1) && choices.oneIn(8) ? ["pragma abicoder v1;"] : [];
    return `${[...coder, ...helpers, code].join("\n")}\n`;
  }

  private scope(isDeployed = true, callable = this.callable): Scope {
    const scope = new Scope(this.plan, this.state.slice(), callable.slice(), true);
    scope.isDeployed = isDeployed;
    return scope;
  }

  private baseMembers(): string[] {
    const { choices, plan } = this;
    const members = [
      ...choices.list("state", 2, 4, () => this.stateVariable(choices.pick(plan.valueTypes))),
      ...plan.referenceTypes.map((type) => choices.group("state", () => this.stateVariable(type))),
    ];
    const count = Math.min(2, plan.weights.calls);
    plan.cyclic = choices.list("signature", count / 2, count, (i) =>
      signature(plan, `f${i}`, ["memory", "storage", "calldata"], ["memory", "storage"], 1),
    );
    const modifiers = choices.list("modifier", 0, choices.oneIn(3) ? 1 : 0, () => {
      const own = { name: "around", params: [stackOrMemory(choices.pick(plan.valueTypes))], results: [] };
      const text = modifierText(this.scope(false, []), own);
      plan.modifiers.push(own);
      return text;
    });
    const functions = plan.cyclic.map((own) => {
      const text = this.function(own, { attributes: "internal", size: 3, pressure: choices.oneIn(24) ? 18 : 0 });
      this.callable.push(own);
      return text;
    });
    if (plan.hook) {
      functions.push(this.function({ ...plan.hook, name: "twin" }, { attributes: "internal", size: 1 }));
      functions.push(this.function(plan.hook, { attributes: "internal virtual", size: 1 }));
    }
    return [...members, ...modifiers, ...functions];
  }

  /** Constructors may call internal functions too, so only the external ones may call `this`. */
  private function(own: Signature, options: FunctionOptions, scope = this.scope(false)): string {
    return this.choices.group("function", () => functionText(scope, own, options));
  }

  private stateVariable(type: Type): string {
    const { choices, plan, state } = this;
    const kind =
      isValue(type) && choices.oneIn(4)
        ? choices.pick(["constant", "immutable", plan.fork >= Fork.Cancun ? "transient" : ""])
        : "";
    const name = `${kind === "" ? "s" : kind.toUpperCase()}${this.stateCount++}`;
    const scope = this.scope(false);
    let initial = "";
    if (kind === "constant") initial = literal(choices, type);
    else if (kind === "transient" || !isCopyable(type) || hasArrayOfStructs(type)) initial = "";
    else if (!isValue(type)) initial = choices.oneIn(5) ? "" : construct(scope, type, 1);
    else if (kind === "immutable" || !choices.oneIn(3))
      initial = choices.oneIn(3) ? expression(scope, type, 1) : literal(choices, type);
    if (scope.guards.length > 0) initial = isValue(type) ? literal(choices, type) : "";

    const keys = keysOf(type);
    const isPublic = keys !== null && choices.oneIn(4);
    if (isPublic) this.getters.push({ name, params: keys.map(stackOrMemory), results: [] });
    state.push({
      name,
      type,
      location: "storage",
      isState: true,
      isReadOnly: kind === "constant" || kind === "immutable",
    });
    return `${[type.name, isPublic && "public", kind, name, initial && `= ${initial}`].filter(Boolean).join(" ")};`;
  }

  private override(bases: string): string {
    const scope = this.scope(false);
    const hook = this.plan.hook!;
    const last = () => withResults(scope, callOf(scope, { ...hook, name: "super.hook" }, 1), hook.results);
    return this.function(hook, { attributes: `internal virtual override${bases}`, size: 1, last }, scope);
  }

  private constructorText(types: readonly Type[], attributes: (scope: Scope) => string): string {
    const scope = this.scope(false);
    const params = types.map((type) => scope.declare(stackOrMemory(type), "p"));
    const list = params.map(({ type, name }) => `${type.name}${isValue(type) ? "" : " memory"} ${name}`).join(", ");
    const head = `constructor(${list}) ${attributes(scope)}`;
    const fills = this.state.filter(({ type }) => type.kind === "array" && !type.length && hasArrayOfStructs(type));
    const body = this.choices.oneIn(2) ? statements(scope, 1) : [];
    return head + braces([...fills.map(({ name }) => `${name}.push();\n${name}.push();`), ...body]);
  }

  private middle(name: string): { name: string; text: string } {
    const { choices, plan } = this;
    const members = [this.stateVariable(choices.pick(plan.valueTypes)), this.constructorText([UINT], () => "")];
    if (plan.hook) members.push(this.override(""));
    // `Right` does not derive from `Left`.
    if (name === "Left") this.state.pop();
    return { name, text: `abstract contract ${name} is Base ${braces(members)}` };
  }

  private mainMembers(bases: readonly string[]): string[] {
    const { choices, plan } = this;
    const members = choices.list("state", 0, 1, () => this.stateVariable(choices.pick(plan.valueTypes)));
    if (choices.oneIn(4)) this.constructorTypes.push(...plan.externals[0].params.slice(0, 2).map(({ type }) => type));
    const baseCalls = (scope: Scope) =>
      bases.map((name) => `${name}(${valueFor(scope, stackOrMemory(UINT), 1)}) `).join("");
    members.push(
      choices.group("constructor", () =>
        this.constructorText(this.constructorTypes, (scope) => `payable ${baseCalls(scope)}`),
      ),
    );
    if (plan.hook && bases.length > 1) members.push(this.override(`(${bases.join(", ")})`));

    for (const own of plan.externals) {
      const attributes = choices.pick(["external", "public", "external payable"]);
      const pressure = choices.oneIn(24) ? choices.pick([12, 20, 40]) : 0;
      members.push(this.function(own, { attributes, size: own === plan.externals[0] ? 6 : 3, pressure }, this.scope()));
    }
    if (choices.oneIn(8)) {
      members.push("receive() external payable { emit Seen(msg.value); }");
      members.push(
        choices.pick([
          "fallback(bytes calldata data) external returns (bytes memory) { return data; }",
          "fallback() external payable {}",
        ]),
      );
    }
    this.getters.push({ name: "", params: [], results: [] });
    return members;
  }
}

function suitsCoderV1(type: Type): boolean {
  return type.kind !== "struct" && partsOf(type).every(isValue);
}

/** What the getter of a variable takes; null if it cannot have one. */
function keysOf(type: Type): Type[] | null {
  if (type.kind === "struct") return type.members.some(isValue) && isCopyable(type) ? [] : null;
  if (type.kind !== "array" && type.kind !== "mapping") return [];
  const rest = keysOf(type.kind === "array" ? type.element : type.value);
  return rest && [type.kind === "array" ? UINT : type.key, ...rest];
}
