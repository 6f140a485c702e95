import assert from "node:assert/strict";
import { test } from "node:test";
import { ACCOUNTS } from "../../src/chain/accounts";
import type { Reply, Step } from "../../src/driver/checking";
import { listCalls, Narrator } from "../../src/prove/report/narrator";
import { AT, call, calldata, create, scenarioOf, STAND_IN, subjectOf, words } from "./scenarios";

const SOURCE = `
  contract C {
    struct S { address who; int8 n; }
    constructor(uint start) payable {}
    function put(S calldata s) external payable {}
    function pick(uint8) external {}
    function pick(bool) external {}
    function say(string calldata) external {}
    receive() external payable {}
  }
  library L {
    struct S { uint n; }
    function f(S memory s) public pure {}
    function g(S storage s) public {}
  }`;

function tell(steps: Step[], source = SOURCE): string {
  return listCalls(new Narrator(subjectOf(source)).tell(scenarioOf(steps, { [STAND_IN]: { code: "0x00" } })));
}

function text(step: Step, source = SOURCE): string {
  return tell([step], source).replace("  1. ", "");
}

test("steps are numbered, with what stand-ins do below them", () => {
  const plain: Reply = { by: STAND_IN, kind: "call", callbacks: [], succeeds: true, data: "0x" };
  const callback = call(calldata("pick(uint8)", 2), { replies: [{ ...plain, kind: "static", data: words(1, AT) }] });
  const replies: Reply[] = [
    { ...plain, credit: { kind: "credit", to: AT, value: 1n }, callbacks: [callback] },
    { ...plain, kind: "delegate", write: { slot: 0n, value: 9n }, succeeds: false, data: "0x1234" },
    { ...plain, kind: "stipend", succeeds: false },
  ];
  const steps: Step[] = [
    create(words(7), { value: 10n ** 18n }),
    { kind: "credit", to: AT, value: 5n },
    call(calldata("put((address,int8))", STAND_IN, -1), { from: ACCOUNTS[1], value: 2n, replies }),
  ];
  assert.equal(
    `\n${tell(steps)}`,
    `
  1. new C{value: 1 ether}(7)
  2. C gets 5 wei without a call
  3. C.put{value: 2 wei, from: account1}({who: standIn, n: -1})
       standIn is called, and
         forces 1 wei on C
         calls back C.pick(uint8)(2)
           standIn gets a static call, and returns (1, C)
         returns
       standIn gets a delegate call, and
         writes 9 to its caller's slot 0
         reverts with 0x1234
       standIn is called with only the stipend of gas, and reverts`,
  );
});

test("data that the values do not show is given in full", () => {
  assert.equal(text(call("0x")), "C.receive()");
  assert.equal(text(call("0x1234")), "C.fallback(0x1234)");
  const exact = (data: `0x${string}`) => `  // the exact data is ${data}`;
  const [long, short] = [calldata("pick(uint8)", 1, 2), calldata("pick(uint8)")];
  assert.equal(text(call(long)), `C.pick(uint8)(1)${exact(long)}`);
  assert.equal(text(call(short)), `C.pick(…)${exact(short)}`);
  assert.equal(text(call(calldata("say(string)", 32, 1, 0x1bn << 248n))), 'C.say("\\u001b")');
  assert.match(text(call(calldata("say(string)", 32, 1, 0xffn << 248n))), /exact data/);
  assert.equal(text(create()), `new C(…)${exact("0x")}`);
});

test("a library's functions are found by its own selectors", () => {
  assert.equal(text(call(calldata("f(L.S)", 4), { contract: "a.sol:L" })), "L.f({n: 4})");
  assert.match(text(call(calldata("g(L.S storage)", 4), { contract: "a.sol:L" })), /^L\.g\(…\)/);
});

test("the block's number and time are shown only if the sources may read them", () => {
  const step = call("0x", { context: { number: 2n, timestamp: 99n, origin: BigInt(ACCOUNTS[2]) } });
  assert.equal(text(step), "C.receive()  // tx.origin = account2");
  const timed = `${SOURCE} function time() view returns (uint) { return block.timestamp; }`;
  assert.equal(text(step, timed), "C.receive()  // block.timestamp = 99, tx.origin = account2");
});
