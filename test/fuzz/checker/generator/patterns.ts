/**
 * Small protocols that keep an invariant of a kind that the checker looks for. Two programs in three have a flaw, and
 * in the others the claims are true. No other statement writes a pattern's variables.
 */
import { Fork } from "../../../../src/evm/forks";
import { ADDRESS, BOOL, type Type, UINT, array, int, mapping } from "../../solidity/general/types";
import { braces } from "../../solidity/text";
import type { Claim } from "../subject";
import type { Draft, Writers } from "./draft";
import { probe, unsigned } from "./probes";
import type { Scope } from "./scope";

type Action = string | ((scope: Scope) => string);

interface Pattern {
  state: Record<string, Type>;
  setup?: string;
  /** Each keeps the claims, unless it reverts. */
  actions: Action[];
  /** Each may break them. */
  flaws: Action[];
  /** A condition, and then its guards. */
  claims: string[][];
  terms?: string[];
}

const POKE = "Other(who).poke();";

export const PATTERNS = { ledger, vault, counters, phases, clock, registry, lock, edges };

export function install(draft: Draft, write: (draft: Draft) => Pattern): Writers {
  const { choices } = draft;
  const { state, setup, actions, flaws, claims, terms = [] } = write(draft);
  const flaw = choices.oneIn(3) ? undefined : choices.pick(flaws);
  for (const [name, type] of Object.entries(state)) {
    const attribute = name === "busy" && draft.fork >= Fork.Cancun && choices.oneIn(2) ? "transient" : "";
    draft.declare(type, name, { isReadOnly: true, attribute });
  }
  if (setup) draft.setup.push(setup);
  const isTrue = flaw === undefined;
  draft.claims.push(...claims.map(([text, ...guards]): Claim => ({ text, guards, isTrue })));
  const seen = terms.map((term) => unsigned(term));
  const all = flaw ? [...actions, flaw] : actions;
  // In reverse, an action comes before those that make it possible.
  for (const action of choices.oneIn(2) ? all.toReversed() : all) {
    draft.actions.push((scope) => {
      const text = typeof action === "string" ? action : action(scope);
      return [text.replaceAll("$", draft.fresh("v")), probe(scope, [], seen)];
    });
  }
  return [];
}

/** A mapping whose entries add up to a total. */
function ledger(draft: Draft): Pattern {
  const { choices, minor } = draft;
  const type = choices.pick([UINT, UINT, int(false, 8), int(false, 128)]);
  const shapes: [Type, (key: string) => string][] = [
    [mapping(ADDRESS, type), (key) => `held[${key}]`],
    [mapping(UINT, mapping(ADDRESS, type)), (key) => `held[1][${key}]`],
    [mapping(ADDRESS, array(type, 2)), (key) => `held[${key}][1]`],
  ];
  const [held, at] = choices.oneIn(3) ? choices.pick(shapes) : shapes[0];
  const [theirs, mine, sum] = [at("who"), at("msg.sender"), `${type.name}(p)`];
  const wrap = (text: string) => draft.wrapping(text);
  const raise = `${minor < 8 ? `require(total + ${sum} >= total); ` : ""}total += ${sum};`;
  const ifHeld = (text: string) => `if (${mine} >= ${sum}) { ${text} }`;
  const byAssembly = `assembly { mstore(0, who) mstore(32, ${draft.slotOf("held")}) sstore(keccak256(0, 64), n) }`;
  return {
    state: { held, total: type },
    setup: choices.oneIn(2) ? `total = 9; ${mine} = 9;` : undefined,
    actions: [
      `${raise} ${wrap(`${theirs} += ${sum};`)}`,
      ifHeld(wrap(`${mine} -= ${sum}; ${theirs} += ${sum};`)),
      ifHeld(wrap(`${mine} -= ${sum}; total -= ${sum};`)),
    ],
    flaws: [
      ifHeld(`${type.name} $ = ${theirs}; ${mine} -= ${sum}; ${theirs} = $ + ${sum};`),
      wrap(`total += ${sum}; ${theirs} += ${sum};`),
      wrap(`${mine} -= ${sum}; ${theirs} += ${sum};`),
      `${theirs} += ${sum}; ${POKE} total += ${sum};`,
      `${type.name} $ = ${mine}; ${POKE} ${mine} = 0; ${wrap("total -= $;")}`,
      `${type.name} $ = total; ${POKE} total = $;`,
      `total -= ${theirs}; delete ${mine};`,
      `total += ${sum}; ${theirs} += ${sum}; if (q == 2) ${mine} += 1;`,
      `total += ${sum}; for (uint256 $; $ < n; $++) ${theirs} += ${sum};`,
      `${mine} = ${theirs};`,
      `if (total > 0) total--;`,
      byAssembly,
    ],
    claims: [[`${theirs} <= total`], [`${mine} <= total - ${theirs}`, "who != msg.sender", `${theirs} <= total`]],
    terms: [theirs, mine, "total"],
  };
}

/** Ether that is accounted for. */
function vault(draft: Draft): Pattern {
  const pay = (sum: string) => `${draft.payable("who")}.transfer(${sum});`;
  const call = (sum: string) => `${draft.withOption("Other(who).get", "value", sum)}(0);`;
  return {
    state: { owed: UINT },
    actions: [
      "if (owed <= address(this).balance && address(this).balance - owed >= n) owed += n;",
      `if (owed >= p) { owed -= p; ${pay("p")} }`,
      `if (owed >= p) { owed -= p; ${call("p")} }`,
    ],
    flaws: [
      "owed += msg.value;",
      `if (owed >= p) { ${call("p")} ${draft.wrapping("owed -= p;")} }`,
      `if (owed > 0) { owed -= 1; ${pay("n")} }`,
      `if (p == 1) selfdestruct(${draft.payable("who")});`,
      `uint256 $ = address(this).balance; ${POKE} owed = $;`,
    ],
    claims: [["owed <= address(this).balance"]],
    terms: ["owed", "address(this).balance"],
  };
}

/** Numbers that move together, in small steps. */
function counters(draft: Draft): Pattern {
  const { choices, minor } = draft;
  const type = choices.pick([UINT, int(false, 8), int(false, 64)]);
  const wrap = (text: string) => draft.wrapping(text);
  return {
    state: { low: type, high: type },
    setup: choices.oneIn(2) ? `high = ${type.name}(p); low = high;` : undefined,
    actions: [
      minor < 8 ? "if (high + 1 > high) high++;" : "high++;",
      "if (low < high) low++;",
      `if (low > 0) { low--; high--; }`,
    ],
    flaws: [
      wrap("high++;"),
      wrap(`high += ${type.name}(p);`),
      wrap("high *= 2;"),
      wrap("low--;"),
      "if (low <= high) low++;",
      `if (low < high) { ${POKE} low++; }`,
      `low++; ${POKE} high++;`,
      "low++; if (q != 1) high++;",
      `for (uint256 $; $ < n; $++) ${braces([wrap("high += 100;")])}`,
    ],
    claims: [["low <= high"]],
    terms: ["low", "high"],
  };
}

/** Values that are fixed once a stage has been reached. */
function phases(): Pattern {
  return {
    state: { stage: int(false, 8), prize: UINT, owner: ADDRESS },
    setup: "owner = msg.sender;",
    actions: [
      "if (stage == 0 && p > 0) { stage = 1; prize = p; }",
      "if (stage == 1 && msg.sender == owner) stage = 2;",
      "if (stage == 2) { stage = 0; prize = 0; }",
    ],
    flaws: [
      "if (stage == 0) { stage = 1; prize = p; }",
      "if (stage > 0) stage++;",
      `if (stage == 1) { ${POKE} stage = 2; }`,
      `if (stage == 2) { prize = 0; ${POKE} stage = 0; }`,
      "if (stage == 2) stage = 0;",
    ],
    claims: [["stage <= 2"], ["(stage == 0) == (prize == 0)"]],
    terms: ["stage", "prize"],
  };
}

function clock({ choices }: Draft): Pattern {
  const now = choices.pick(["block.timestamp", "block.number"]);
  return {
    state: { last: UINT, first: UINT },
    setup: `first = ${now}; last = first;`,
    actions: [`last = ${now};`, `if (${now} > last + 1) first = last;`],
    flaws: [
      `last = ${now} + n;`,
      `last = uint8(${now} * 100);`,
      "last++;",
      `first = ${now};`,
      "last = block.timestamp + block.number;",
    ],
    claims: [[`last <= ${now}`], ["first <= last"]],
    terms: ["first", "last", now],
  };
}

/** A list, and a mapping that gives each member's position. */
function registry({ minor }: Draft): Pattern {
  const pop = minor >= 5 ? "members.pop();" : "members.length -= 1;";
  const moveLast = "uint256 $ = members[members.length - 1]; members[position[p] - 1] = $;";
  const add = "members.push(p); position[p] = members.length; count++;";
  return {
    state: { members: array(UINT), position: mapping(UINT, UINT), count: UINT },
    actions: [
      `if (position[p] == 0) { ${add} }`,
      `if (position[p] != 0) { ${moveLast} position[$] = position[p]; position[p] = 0; ${pop} count--; }`,
    ],
    flaws: [
      `if (position[p] != 0) { ${moveLast} position[p] = 0; ${pop} count--; }`,
      `if (count > 0) { ${pop} count--; }`,
      "delete members; count = 0;",
      `members.push(p); ${POKE} count++;`,
      "position[p] = count + 1;",
    ],
    claims: [["count == members.length"], ["position[q] <= members.length"]],
    terms: ["count", "members.length", "position[q]"],
  };
}

/** A value that a lock keeps still, or out of sight, during a call. */
function lock(draft: Draft): Pattern {
  const isFlag = draft.choices.oneIn(2);
  const [isFree, take, release] = isFlag
    ? ["!busy", "busy = true;", "busy = false;"]
    : ["busy == 0", "busy = 2;", "busy = 0;"];
  const locked = (...lines: string[]) => `if (${isFree}) ${braces([take, ...lines, release])}`;
  const still = (scope: Scope) => {
    const { name } = scope.declare(UINT, "stack", { isReadOnly: true });
    const claim = { text: `left == ${name}`, guards: [], isTrue: draft.claims.every(({ isTrue }) => isTrue) };
    return locked(`uint256 ${name} = left;`, POKE, probe(scope, [claim], [unsigned("left")]));
  };
  return {
    state: { busy: isFlag ? BOOL : UINT, left: UINT, right: UINT },
    actions: [
      (scope) => scope.nested(() => still(scope)),
      locked("left = p;", POKE, "right = p;"),
      `if (${isFree}) { left = q; right = q; }`,
    ],
    flaws: [
      "left = q; right = q;",
      release,
      `${take} ${POKE} ${release}`,
      `if (${isFree}) { ${take} left = p; ${release} ${POKE} right = p; }`,
      `if (${isFree}) { ${take} left = p; if (q == 1) { assembly { return(0, 0) } } right = p; ${release} }`,
      `if (${isFree} || msg.sender == who) { left = q; right = q; }`,
    ],
    claims: [["left == right", isFree]],
    terms: ["left", "right"],
  };
}

/** Expressions that mean something only under a condition: a guess or a range that loses it proves too much. */
function edges(draft: Draft): Pattern {
  const ratio = {
    state: { top: UINT, bottom: UINT },
    setup: "top = 1; bottom = 1;",
    actions: ["if (bottom != 0) require(top / bottom >= 1);", "if (p != 0) { top = p; bottom = p; }"],
    flaws: ["top = n; bottom = n;", "top = p - p; bottom = top;"],
    claims: [["bottom != 0"]],
  };
  const growth = {
    state: { top: UINT },
    actions: ["uint256 $ = p % 100; while ($ < 100) $ = $ * 2 + 1; top = $;"],
    flaws: [
      "uint256 $ = p % 100 + 300 * n; while ($ < 100) $ = $ * 2 + 1; top = $;",
      "uint256 $ = p; while ($ < 9) $ = $ * $ + 2; top = $;",
    ],
    claims: [["top < 256"]],
  };
  const lastKey = {
    state: { count: UINT, seen: mapping(UINT, UINT) },
    actions: ["count++;", "if (count > 0) require(seen[count - 1] <= 1);", "seen[n] = 1;"],
    flaws: ["seen[~n] = 1;", draft.wrapping("seen[n - 1] = 1;")],
    claims: [["seen[~uint256(0)] == 0"]],
  };
  return draft.choices.pick<Pattern>([ratio, growth, lastKey]);
}
