/** Calls of unknown code, of the contract itself, of what it creates, and of a library. */
import { Fork } from "../../../../src/evm/forks";
import { BOOL, type Type, UINT } from "../../solidity/general/types";
import { braces } from "../../solidity/text";
import { LIBRARY } from "../subject";
import type { Draft, Entry, Writer, Writers } from "./draft";
import { expression } from "./expressions";
import { valueOf } from "./objects";
import { key, usePlace } from "./places";
import { likely, probe, unsigned } from "./probes";
import type { Scope } from "./scope";
import { block, guarded, watch } from "./statements";

/** Half of the time, with a look at some value before and after. */
const watched =
  (writer: (scope: Scope) => string): Writer =>
  (scope) =>
    scope.choices.oneIn(2) ? watch(scope, () => [guarded(scope, () => writer(scope))]) : writer(scope);

export const CALLS_OUT: Writers = [
  [4, watched(typedCall)],
  [3, watched(lowLevelCall)],
  [2, watched(attempt)],
];
export const PAYMENTS: Writers = [
  [6, payment],
  [1, destruction],
];
export const SELF_CALLS: Writers = [[6, watched(selfCall)]];
export const DELEGATION: Writers = [[3, watched(delegation)]];
export const CHILDREN: Writers = [
  [3, creation],
  [6, watched(childCall)],
];
export const LIBRARY_CALLS: Writers = [[6, watched(libraryCall)]];
export const INTERNAL_CALLS: Writers = [[5, watched(internalCall)]];

/** The declarations that these statements need. Each is kept only if the program mentions it. */
export function companions(draft: Draft): Record<string, string> {
  const { minor } = draft;
  const receive = minor >= 6 ? "receive() external payable {}" : "function() external payable {}";
  return {
    Other: `interface Other ${braces([
      "function get(uint256 x) external payable returns (uint256);",
      "function peek() external view returns (uint8);",
      "function poke() external;",
    ])}`,
    Child: `contract Child ${braces([
      "uint256 public held;",
      "address parent = msg.sender;",
      "uint256 public guarded;",
      `constructor(uint256 x, address other) ${minor < 7 ? "public " : ""}payable { held = x; if (x == 2) Other(other).poke(); require(x != 3); }`,
      "function set(uint256 x) public payable { held = x; }",
      "function keep(uint256 x) public { require(msg.sender == parent); guarded = x; }",
      "function relay(address other) public { Other(other).poke(); }",
      `function pay() public { ${draft.payable("parent")}.transfer(address(this).balance); }`,
      receive,
    ])}`,
    [LIBRARY]: `library ${LIBRARY} ${braces(
      [
        "function put(mapping(uint256 => uint256) storage map, uint256 key, uint256 x) public { map[key] = x; }",
        "function append(uint256[] storage list, uint256 x) public returns (uint256) { list.push(x); return list.length; }",
        "function spoil(uint256[] memory list) public pure returns (uint256) { if (list.length > 0) list[0] = 9; return 1; }",
        "function relay(address other) public { Other(other).poke(); }",
        "function sender() public view returns (uint256) { return uint160(msg.sender) ^ uint160(address(this)); }",
      ].slice(minor >= 5 ? 0 : 1),
    )}`,
  };
}

function callee({ choices }: Scope): string {
  return choices.pick(["who", "who", "who", "msg.sender"]);
}

function amount({ choices }: Scope): string {
  return choices.pick(["1", "n", "msg.value", "address(this).balance", "p"]);
}

function kept(scope: Scope, type: Type, value: string): string {
  return `${type.name} ${scope.declare(type).name} = ${value};`;
}

function typedCall(scope: Scope): string {
  const other = `Other(${callee(scope)})`;
  return scope.choices.weighted<() => string>([
    [3, () => `${other}.poke();`],
    [3, () => kept(scope, UINT, `${other}.get(p)`)],
    [1, () => kept(scope, UINT, `${scope.draft.withOption(`${other}.get`, "value", amount(scope))}(q)`)],
    [3, () => kept(scope, UINT, `${other}.peek()`)],
  ])();
}

/** Declares a variable for whether a low-level call succeeded, and one for what it gave. */
function outcome(scope: Scope, call: string): string {
  if (scope.draft.minor < 5) return kept(scope, BOOL, call);
  const [ok, data] = [scope.declare(BOOL).name, scope.draft.fresh("v")];
  return `(bool ${ok}, bytes memory ${data}) = ${call};\n${kept(scope, UINT, `${data}.length`)}`;
}

function lowLevelCall(scope: Scope): string {
  const { choices, draft } = scope;
  const call = `${callee(scope)}.call`;
  const forms = [
    call,
    draft.withOption(call, "value", amount(scope)),
    draft.withOption(call, "gas", choices.pick(["2300", "2301", "30000", "100000"])),
    draft.minor >= 5 ? `${callee(scope)}.staticcall` : call,
  ];
  return outcome(scope, `${choices.pick(forms)}(abi.encode(p))`);
}

function attempt(scope: Scope): string {
  return scope.draft.minor >= 6 ? tried(scope, `Other(${callee(scope)}).get(p) returns (uint256)`) : typedCall(scope);
}

function tried(scope: Scope, call: string): string {
  const { choices, draft } = scope;
  const arm = () => block(scope, 1, () => [probe(scope)]);
  const clauses = [
    choices.oneIn(3) ? `catch Error(string memory) ${arm()}` : "",
    choices.oneIn(3) && draft.minor >= 8 ? `catch Panic(uint256) ${arm()}` : "",
  ];
  return [`try ${call} ${arm()}`, ...clauses, `catch ${arm()}`].filter(Boolean).join(" ");
}

function payment(scope: Scope): string {
  const { choices, draft } = scope;
  const payee = choices.pick(["who", "msg.sender", "who", "address(this)"]);
  const [sum, before] = [amount(scope), draft.fresh("v")];
  return braces(
    scope.nested(() => {
      const balance = choices.pick(["address(this).balance", "address(this).balance", `${payee}.balance`]);
      const lines = [`uint256 ${scope.declare(UINT, "stack", { name: before }).name} = ${balance};`];
      const pay = choices.weighted<() => string>([
        [2, () => `${draft.payable(payee)}.transfer(${sum});`],
        [3, () => kept(scope, BOOL, `${draft.payable(payee)}.send(${sum})`)],
        [3, () => outcome(scope, `${draft.withOption(`${payee}.call`, "value", sum)}(abi.encodePacked())`)],
        [2, () => typedCall(scope)],
      ])();
      const claims = ["==", "<=", ">="].map((operator) => likely(`${balance} ${operator} ${before}`));
      return [...lines, pay, probe(scope, [choices.pick(claims)], [unsigned(balance), unsigned("msg.value")])];
    }),
  );
}

/** From Cancun on, the contract lives on without its ether, and the rest of the call is skipped. */
function destruction({ choices, draft }: Scope): string {
  return `if (p == ${choices.below(3)}) selfdestruct(${draft.payable("who")});`;
}

function argumentsFor(scope: Scope, { extra }: Entry, depth = "n"): string {
  const words = [expression(scope, UINT, 0), key(scope, UINT), depth, scope.choices.pick(["who", "msg.sender"])];
  return [...words, ...extra.map((type) => valueOf(scope, type))].join(", ");
}

/** Only an earlier function is called, so that the calls end. */
function selfCall(scope: Scope): string {
  const { choices, draft } = scope;
  if (draft.entries.length === 0) return typedCall(scope);
  const entry = choices.pick(draft.entries);
  const plain = `this.${entry.name}`;
  const target = choices.pick([
    plain,
    plain,
    draft.withOption(plain, "value", amount(scope)),
    draft.withOption(plain, "gas", choices.pick(["100", "8000", "30000"])),
    // It may be this contract, or not.
    `Main(${draft.payable("who")}).${entry.name}`,
  ]);
  const args = argumentsFor(scope, entry);
  const encoded = `abi.encodeWithSelector(${plain}.selector, ${args})`;
  return choices.weighted<() => string>([
    [2, () => `${target}(${args});`],
    [draft.minor >= 6 ? 4 : 0, () => tried(scope, `${target}(${args})`)],
    [
      2,
      () =>
        outcome(
          scope,
          `address(this).${choices.pick(["call", "delegatecall", ...(draft.minor >= 5 ? ["staticcall"] : [])])}(${encoded})`,
        ),
    ],
  ])();
}

function delegation(scope: Scope): string {
  return outcome(scope, `${callee(scope)}.delegatecall(abi.encode(p))`);
}

function creation(scope: Scope): string {
  const { choices, draft } = scope;
  const plain = "new Child";
  const salted = draft.minor >= 6 && draft.fork >= Fork.Constantinople ? `${plain}{salt: bytes32(q)}` : plain;
  const made = `${choices.pick([plain, plain, draft.withOption(plain, "value", amount(scope)), salted])}(p, who)`;
  const line =
    draft.minor >= 6 && choices.oneIn(3)
      ? `try ${made} returns (Child made) { child = made; } catch ${block(scope, 1)}`
      : `child = ${made};`;
  return braces([line, childProbe(scope)]);
}

function childProbe(scope: Scope): string {
  const exists = "address(child) != address(0)";
  const terms = ["child.held()", "child.guarded()", "address(child).balance"].map((text) => unsigned(text, exists));
  return probe(
    scope,
    [],
    [
      ...terms.filter(() => !scope.choices.oneIn(3)),
      unsigned(`(${exists} ? 1 : 0)`),
      unsigned("(who == address(child) ? 1 : 0)"),
    ],
  );
}

function childCall(scope: Scope): string {
  const { choices, draft } = scope;
  const calls = [
    () => "child.set(q);",
    () => "child.keep(p);",
    () => "child.relay(who);",
    () => "child.pay();",
    () => `${draft.withOption("child.set", "value", amount(scope))}(p);`,
    () => typedCall(scope),
  ];
  return `if (address(child) != address(0)) ${braces(scope.nested(() => [...choices.list("call", 1, 2, () => choices.pick(calls)()), childProbe(scope)]))}`;
}

function libraryCall(scope: Scope): string {
  const { choices, draft } = scope;
  const find = (name: string, location: "storage" | "memory") =>
    usePlace(scope, { test: (type) => type.name === name, locations: [location], isWritten: true })?.text;
  const withPlace = (place: string | undefined, make: (place: string) => string) => place && make(place);
  const made = choices.weighted<() => string | undefined>([
    [
      draft.minor >= 5 ? 3 : 0,
      () => withPlace(find("mapping(uint256 => uint256)", "storage"), (map) => `${LIBRARY}.put(${map}, p, q);`),
    ],
    [3, () => withPlace(find("uint256[]", "storage"), (list) => kept(scope, UINT, `${LIBRARY}.append(${list}, p)`))],
    [2, () => withPlace(find("uint256[]", "memory"), (list) => `${LIBRARY}.spoil(${list});`)],
    [1, () => kept(scope, UINT, `${LIBRARY}.sender()`)],
    [1, () => undefined],
  ])();
  return made ?? `${LIBRARY}.relay(who);`;
}

/** A function may call itself or an earlier one, as long as `n` lasts. */
function internalCall(scope: Scope): string {
  const { choices, draft, kind, loopDepth } = scope;
  if (draft.helpers.length === 0 || (kind === "internal" && loopDepth > 0)) return probe(scope);
  const helper = choices.pick(draft.helpers);
  const twins = draft.helpers.filter(({ extra }) => extra.length === 0);
  const isChosen = helper.extra.length === 0 && choices.oneIn(4);
  const target = isChosen ? `(p < q ? ${helper.name} : ${choices.pick(twins).name})` : helper.name;
  const place = usePlace(scope, { test: (type) => type.name === UINT.name, isWritten: true });
  const call = `${target}(${argumentsFor(scope, helper, kind === "internal" ? "n - 1" : "n % 5")})`;
  const line = `${place ? `${place.text} ${choices.pick(["=", "=", "^="])} ` : ""}${call};`;
  return kind === "internal" ? `if (n > 0) ${line}` : line;
}
