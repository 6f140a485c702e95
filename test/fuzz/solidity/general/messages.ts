/** Random statements that leave the function: events, failures, external calls and re-entry. */
import { braces } from "../text";
import { encoding } from "./builtins";
import { condition, expression } from "./expressions";
import { findPlace } from "./places";
import { callOf, referenceTo, valueFor } from "./references";
import { type Scope, type Signature, type Slot, declarationText, stackOrMemory, typeText } from "./scope";
import { block, observe, withResults } from "./statements";
import { BYTES, STRING, UINT, int, isCopyable, isValue } from "./types";
import { text } from "./values";

export function failure(scope: Scope): string {
  const { choices } = scope;
  const error = () => `Refused(${expression(scope, UINT, 1)}, ${referenceTo(scope, stackOrMemory(BYTES), 0)})`;
  const reason = () => (choices.oneIn(2) ? `"${text(choices)}"` : referenceTo(scope, stackOrMemory(STRING), 1));
  const mostly = `${condition(scope)} || ${condition(scope, 0)}`;
  return choices.pick([
    () => `require(${mostly});`,
    () => `require(${mostly}, ${reason()});`,
    () => `require(${mostly}, ${error()});`,
    () => `assert(${mostly});`,
    () =>
      `if (!(${mostly})) ${choices.pick([() => `revert ${error()}`, () => `revert(${reason()})`, () => "revert()"])()};`,
  ])();
}

export function event(scope: Scope): string {
  const { choices } = scope;
  const object = choices.oneIn(2) && findPlace(scope, { test: (type) => !isValue(type) && isCopyable(type) });
  if (object) {
    const name = `Changed_${object.type.name.replace(/\W/g, "_")}`;
    scope.plan.events.add(`event ${name}(${object.type.name} indexed digest, ${object.type.name} contents);`);
    return `emit ${name}(${object.text}, ${object.text});`;
  }
  if (choices.oneIn(2)) return `emit Data(${encoding(scope, 1)});`;
  const [small, key] = [valueFor(scope, stackOrMemory(int(true, 16)), 1), referenceTo(scope, stackOrMemory(BYTES), 0)];
  return `emit Mixed(${small}, ${expression(scope, UINT, 1)}, ${key}, ${expression(scope, UINT, 1)});`;
}

/** Any call that might lead back here spends fuel, of which the contract has little. */
export function fuelled(scope: Scope, make: () => string): string {
  scope.plan.usesFuel = true;
  return `if (fuel > 0) ${braces(["fuel--;", scope.nested(make)])}`;
}

export function externalStatement(scope: Scope): string {
  const { choices } = scope;
  const reenters = scope.isInContract && scope.isDeployed ? 1 : 0;
  return choices.weighted<() => string>([
    [6 * reenters, () => fuelled(scope, () => callSelf(scope))],
    [2 * reenters, () => fuelled(scope, () => callBare(scope))],
    [1, () => createHelper(scope)],
    [1, () => pay(scope)],
  ])();
}

function fromOutside({ name, params, results }: Signature): Signature {
  const inMemory = ({ type }: Slot) => stackOrMemory(type);
  return { name: `this.${name}`, params: params.map(inMemory), results: results.map(inMemory) };
}

function callSelf(scope: Scope): string {
  const { choices } = scope;
  const callee = fromOutside(choices.pick(scope.plan.externals));
  let pointer = "";
  if (choices.oneIn(5)) {
    const returns = callee.results.length > 0 ? ` returns (${callee.results.map(typeText).join(", ")})` : "";
    const { name } = scope.fresh(stackOrMemory(UINT), "target");
    pointer = `function(${callee.params.map(typeText).join(", ")}) external${returns} ${name} = ${callee.name};\n`;
    pointer += `emit Seen(uint32(${name}.selector) + uint160(${name}.address));\n`;
    callee.name = name;
  }
  const call = callOf(scope, callee, 1);
  return pointer + (choices.oneIn(3) ? withResults(scope, call, callee.results) : attempt(scope, call, callee.results));
}

function attempt(scope: Scope, call: string, results: readonly Slot[]): string {
  const { choices } = scope;
  const clause = (head: string, slots: readonly Slot[]) =>
    scope.nested(() => {
      const variables = slots.map((slot) => scope.declare(slot));
      const list = slots.length > 0 ? `${head}(${variables.map(declarationText).join(", ")}) ` : "";
      return list + block(scope, 1, variables.map(observe));
    });
  const clauses = [clause("returns ", results)];
  if (choices.oneIn(2)) clauses.push(clause("Error", [stackOrMemory(STRING)]));
  if (choices.oneIn(2)) clauses.push(clause("Panic", [stackOrMemory(UINT)]));
  if (clauses.length === 1 || !choices.oneIn(4))
    clauses.push(clause("", choices.oneIn(2) ? [stackOrMemory(BYTES)] : []));
  return `try ${call} ${clauses.join(" catch ")}`;
}

function callBare(scope: Scope): string {
  const { choices } = scope;
  const { name, params } = fromOutside(choices.pick(scope.plan.externals));
  const args = params.map((param) =>
    isValue(param.type) ? expression(scope, param.type, 1) : valueFor(scope, param, 1),
  );
  const data = choices.pick([
    () => `abi.encodeWithSelector(${[`${name}.selector`, ...args].join(", ")})`,
    () => (params.every(({ type }) => isValue(type)) ? `abi.encodeCall(${name}, (${args.join(", ")}))` : '""'),
    () => findPlace(scope, { test: (type) => type === BYTES })?.text ?? "msg.data",
  ])();
  const [success, answer] = [stackOrMemory(UINT), stackOrMemory(BYTES)].map((slot) => scope.fresh(slot).name);
  return [
    `(bool ${success}, bytes memory ${answer}) = address(this).${choices.pick(["call", "delegatecall", "call{value: 0}"])}(${data});`,
    `emit Seen(${success} ? uint256(keccak256(${answer})) : ${answer}.length);`,
  ].join("\n");
}

function createHelper(scope: Scope): string {
  const { choices } = scope;
  const { name } = scope.fresh(stackOrMemory(UINT), "helper");
  const creation = `new Helper${choices.pick(["", "{value: 1}"])}(${expression(scope, UINT, 1)})`;
  const use = `emit Seen(${name}.add(${expression(scope, UINT, 1)}) ^ address(${name}).balance);`;
  if (choices.oneIn(2)) return braces([`Helper ${name} = ${creation};`, use]);
  return `try ${creation} returns (Helper ${name}) ${braces([use])} catch ${block(scope, 1)}`;
}

function pay(scope: Scope): string {
  const [payee, amount] = ["payable(address(0x1234))", `${expression(scope, UINT, 1)} % 3`];
  const payment = scope.choices.oneIn(2)
    ? `${payee}.transfer(${amount});`
    : `emit Seen(${payee}.send(${amount}) ? 1 : 0);`;
  return `${payment}\nemit Seen(address(0x1234).balance);`;
}
